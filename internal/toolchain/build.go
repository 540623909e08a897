// Package toolchain builds and runs generated simulators with the user's own Go.
package toolchain

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
)

// oldestGo is the oldest release that compiles generated code.
const oldestGo = "1.24"

// roomyBelow is the size of model up to which the compiler may trade memory for time.
const roomyBelow = 200 << 10

// isolation overrides the user's settings that are meant for their own modules.
// None is empty, because Go would then fall back on what `go env -w` has stored.
var isolation = []string{
	"CGO_ENABLED=0",
	"GO111MODULE=on",
	"GOFLAGS=-buildvcs=false",
	"GOPROXY=off",
	"GOTOOLCHAIN=local",
	"GOWORK=off",
}

// Build compiles the files of a main package, or of a module with one at its root, into a static binary at output,
// for the system that GOOS and GOARCH name.
func Build(files map[string][]byte, output string) error {
	return build(files, output, nil)
}

// BuildForThisMachine is Build whatever GOOS and GOARCH say. It returns output
// with any extension that the system needs.
func BuildForThisMachine(files map[string][]byte, output string) (string, error) {
	output = executableName(output)
	return output, build(files, output, thisMachine)
}

func build(files map[string][]byte, output string, settings []string) error {
	goPath, err := exec.LookPath("go")
	if err != nil {
		return ErrNoGo
	}
	output, err = filepath.Abs(output)
	if err != nil {
		return err
	}
	// Catching these lets the temporary module be removed.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	module, err := Scratch("build")
	if err != nil {
		return err
	}
	defer discard(module)
	if module, err = filepath.Abs(module); err != nil { // TMPDIR may be relative
		return err
	}
	if err := writeModule(module, files); err != nil {
		return err
	}

	tool := goTool{goPath, module, slices.Concat(isolation, settings, []string{"GOTMPDIR=" + module})}
	if os.Getenv("GOGC") == "" && len(files["model.gen.go"]) < roomyBelow {
		tool.settings = append(tool.settings, "GOGC=400")
	}
	// Tables for a debugger would take a quarter of the time, and describe files that are gone.
	// Without -trimpath, the temporary folder's name would keep Go's cache from serving the support code.
	arguments := []string{"build", "-trimpath", "-gcflags=./...=-dwarf=false", "-ldflags=-w", "-o", output, "."}
	log, err := tool.call(ctx, arguments...)
	if err != nil && bytes.Contains(log, []byte("build cache")) {
		// Go insists on a cache, and a cluster's home folders are often read-only.
		tool.settings = append(tool.settings, "GOCACHE="+filepath.Join(module, "cache"))
		log, err = tool.call(ctx, arguments...)
	}
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return errors.New("the build was interrupted")
	}
	if err := tool.checkVersion(ctx); err != nil {
		return err
	}
	return cmp.Or(unwritable(log, output), explain(log, err, files))
}

func writeModule(dir string, files map[string][]byte) error {
	module := map[string][]byte{"go.mod": []byte("module simulator\n\ngo " + oldestGo + "\n")}
	maps.Copy(module, files)
	for name, text := range module {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, text, 0o666); err != nil {
			return err
		}
	}
	return nil
}

// Scratch makes a temporary folder, which the caller removes.
func Scratch(purpose string) (string, error) {
	dir, err := os.MkdirTemp("", "desgen-"+purpose+"-")
	if err != nil {
		return "", fmt.Errorf("cannot create a temporary folder in %s: %w", os.TempDir(), errors.Unwrap(err))
	}
	return dir, nil
}

// discard removes something that is no longer needed. Failing to is no reason to fail a command.
func discard(path string) { _ = os.RemoveAll(path) }

// goTool is the go command, set up for one temporary module.
type goTool struct {
	path, dir string
	settings  []string
}

func (g goTool) call(ctx context.Context, arguments ...string) ([]byte, error) {
	command := exec.CommandContext(ctx, g.path, arguments...)
	command.Dir = g.dir
	command.Env = append(command.Environ(), g.settings...)
	return command.CombinedOutput()
}
