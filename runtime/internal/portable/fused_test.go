package portable

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

var fusedInstruction = regexp.MustCompile(`\((\S+:\d+)\)\s+FN?M(?:ADD|SUB)[DS]\s`)

// fusedLines lists where the packages have a fused multiply-add on arm64.
func fusedLines(t *testing.T, packages string) (lines []string) {
	t.Helper()
	build := exec.Command("go", "build", "-gcflags=-S", packages)
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	var listing strings.Builder
	build.Stderr = &listing
	if err := build.Run(); err != nil {
		t.Fatalf("GOARCH=arm64 go build %s: %v", packages, err)
	}
	for line := range strings.Lines(listing.String()) {
		if !strings.Contains(line, "\tF") {
			continue
		}
		if match := fusedInstruction.FindStringSubmatch(line); match != nil {
			lines = append(lines, match[1])
		}
	}
	return lines
}

func TestRuntimeHasNoFusedMultiplyAdd(t *testing.T) {
	if os.Getenv("DESGEN_THOROUGH") == "" {
		t.Skip("this compiles the standard library for arm64, so it needs DESGEN_THOROUGH=1")
	}
	if len(fusedLines(t, "./testdata/fused")) != 1 {
		t.Fatal("the search misses the fused multiply-add in testdata/fused")
	}
	// Reading the sources tells the test cache that the result depends on them.
	runtimeSources(t)
	for _, line := range fusedLines(t, "../../...") {
		t.Errorf("%s: fused multiply-add; wrap the product in float64()", line)
	}
}
