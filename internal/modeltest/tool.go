package modeltest

import (
	"os/exec"
	"path/filepath"
	"testing"
)

// BuildTool returns the path of a desgen that is built from this source.
func BuildTool(tb testing.TB) string {
	tb.Helper()
	binary := filepath.Join(tb.TempDir(), "desgen.exe")
	if output, err := exec.CommandContext(tb.Context(), "go", "build", "-o", binary, "github.com/desgen/desgen/cmd/desgen").CombinedOutput(); err != nil {
		tb.Fatalf("%v\n%s", err, output)
	}
	return binary
}
