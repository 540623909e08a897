package golden

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
)

// buildWith builds files as plain go build does.
func buildWith(t *testing.T, files map[string][]byte, settings []string, flags ...string) string {
	dir := t.TempDir()
	files["go.mod"] = []byte("module example\n\ngo 1.24\n")
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), text, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	build := exec.CommandContext(t.Context(), "go", slices.Concat([]string{"build", "-trimpath", "-o", "example.exe"}, flags)...)
	build.Dir, build.Env = dir, slices.Concat(os.Environ(), []string{"GOWORK=off", "GOFLAGS="}, settings)
	if said, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
	return filepath.Join(dir, "example.exe")
}

func wantGoldenResults(t *testing.T, path string, command ...string) {
	compareResults(t, exampleName(path), results(t, command...))
}

func needEverywhere(t *testing.T) {
	if !modeltest.Thorough() || runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		t.Skip("this takes minutes: it needs DESGEN_THOROUGH=1, and Linux on amd64 with qemu-user and gcc")
	}
}

// Both of these have an instruction that multiplies and adds with one rounding, which Go uses where it may.
func TestOtherProcessorsGiveTheSameBits(t *testing.T) {
	needEverywhere(t)
	modeltest.Each(t, examples, func(t *testing.T, path string) {
		files := modeltest.Generate(t, path)
		wantGoldenResults(t, path, buildWith(t, files, []string{"GOAMD64=v3"}))
		wantGoldenResults(t, path, "qemu-aarch64", buildWith(t, files, []string{"GOARCH=arm64"}))
	})
}

func TestOtherSystemsBuild(t *testing.T) {
	needEverywhere(t)
	for _, system := range [][]string{{"GOOS=windows", "GOARCH=amd64"}, {"GOOS=darwin", "GOARCH=arm64"}} {
		for _, packageName := range []string{"main", "library"} {
			buildWith(t, modeltest.GeneratePackage(t, examples+"/clinic_fitted.hcl", packageName), system)
		}
	}
}

func TestWorkersDoNotRace(t *testing.T) {
	needEverywhere(t)
	// Its workers share an input.
	const path = examples + "/clinic_fitted.hcl"
	binary, dir := buildWith(t, modeltest.Generate(t, path), []string{"CGO_ENABLED=1"}, "-race"), t.TempDir()
	wantGoldenResults(t, path, binary, "-workers", "8")
	results(t, binary, "-workers", "8", "-sweep", "doctors=2..4", "-minimise", "mean_wait", "-indifference", "1", "-reps", "20",
		"-results", filepath.Join(dir, "kept"), "-trace", filepath.Join(dir, "trace.csv"))
}
