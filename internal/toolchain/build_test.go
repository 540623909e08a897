package toolchain

import (
	"debug/buildinfo"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
)

// program prints a word on standard error. It imports nothing, so it builds quickly.
func program(word string) map[string][]byte {
	return map[string][]byte{"model.gen.go": []byte("package main\n\nfunc main() { print(`" + word + "`) }\n")}
}

func mustPrint(t *testing.T, binary, want string) {
	t.Helper()
	if got, err := exec.Command(binary).CombinedOutput(); err != nil || string(got) != want {
		t.Errorf("the binary printed %q (%v), want %q", got, err, want)
	}
}

func mustWrite(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o777); err != nil {
		t.Fatal(err)
	}
}

func mustBeOneLine(t *testing.T, err error, words ...string) {
	t.Helper()
	if _, internal := errors.AsType[*CompileError](err); err == nil || internal || strings.Contains(err.Error(), "\n") {
		t.Fatalf("got %v, want one line about the user's set-up", err)
	}
	for _, word := range words {
		if !strings.Contains(err.Error(), word) {
			t.Errorf("%q lacks %q", err, word)
		}
	}
}

// fakeGo leaves a shell script as the only go on PATH.
func fakeGo(t *testing.T, script string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("needs a shell")
	}
	dir := t.TempDir()
	mustWrite(t, filepath.Join(dir, "go"), "#!/bin/sh\n"+script)
	t.Setenv("PATH", dir)
}

func TestBuildIgnoresSettingsMeantForOtherModules(t *testing.T) {
	dir, temporary := t.TempDir(), t.TempDir()
	t.Chdir(dir)
	mustWrite(t, "go.work", "go 1.99\nuse ./missing\n")
	mustWrite(t, "env", "GOFLAGS=-race\n")
	for name, value := range map[string]string{
		"GOFLAGS": "-mod=vendor", "GOWORK": filepath.Join(dir, "go.work"), "GOENV": filepath.Join(dir, "env"),
		"GOTOOLCHAIN": "go1.99.0", "GOPROXY": "off", "GO111MODULE": "off", "CGO_ENABLED": "1", "TMPDIR": temporary,
	} {
		t.Setenv(name, value)
	}
	output := executableName("sim")
	if err := Build(program("built"), output); err != nil {
		t.Fatal(err)
	}
	mustPrint(t, filepath.Join(dir, output), "built")

	info, err := buildinfo.ReadFile(output)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []debug.BuildSetting{{Key: "CGO_ENABLED", Value: "0"}, {Key: "-trimpath", Value: "true"}} {
		if !slices.Contains(info.Settings, want) {
			t.Errorf("built with %v, which lacks %v", info.Settings, want)
		}
	}
	if left, _ := os.ReadDir(temporary); len(left) > 0 {
		t.Errorf("left behind %v", left)
	}
}

func TestBuildKeepsAFileThatIsNoBinary(t *testing.T) {
	output := filepath.Join(t.TempDir(), "model.hcl")
	mustWrite(t, output, "precious")
	mustBeOneLine(t, Build(program(""), output), "model.hcl", "already exists")
	if text, _ := os.ReadFile(output); string(text) != "precious" {
		t.Error("the file was overwritten")
	}
}

func TestCompilerErrorIsInternal(t *testing.T) {
	files := map[string][]byte{"model.gen.go": []byte("package main\n\nfunc main() { missing() }\n")}
	err := Build(files, filepath.Join(t.TempDir(), "sim"))
	if failure, ok := errors.AsType[*CompileError](err); !ok || !strings.Contains(failure.Log, "undefined: missing") {
		t.Errorf("got %v, want a CompileError with the compiler's words", err)
	}
}

func TestUnknownSystem(t *testing.T) {
	t.Setenv("GOOS", "beos")
	mustBeOneLine(t, Build(program(""), filepath.Join(t.TempDir(), "sim")), "beos")
}

func TestMissingGo(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	mustBeOneLine(t, Build(program(""), "sim"), "no go command on PATH", oldestGo)
}

func TestOldGo(t *testing.T) {
	fakeGo(t, `[ "$1" = version ] && echo go version go1.19.8 linux/amd64 && exit
echo './model.gen.go:3:1: undefined: min'; exit 1`)
	mustBeOneLine(t, Build(program(""), "sim"), "go1.19.8", oldestGo)
}

func TestBuildLendsGoACacheIfItHasNone(t *testing.T) {
	t.Setenv("GOCACHE", "off")
	fakeGo(t, `[ "$GOCACHE" != off ] && exit
echo 'build cache is disabled by GOCACHE=off, but required as of Go 1.12'; exit 1`)
	if err := Build(program(""), "sim"); err != nil {
		t.Error(err)
	}
}
