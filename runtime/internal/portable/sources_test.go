package portable

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// runtimeSources reads all the support code but its tests.
func runtimeSources(t *testing.T) map[string]string {
	t.Helper()
	paths, err := filepath.Glob("../*/*.go")
	if err != nil || len(paths) == 0 {
		t.Fatalf("found no support code: %v", err)
	}
	sources := map[string]string{}
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		sources[path] = string(text)
	}
	return sources
}

func TestRuntimeCallsNoMathThatVariesByProcessor(t *testing.T) {
	varying := regexp.MustCompile(`\bmath\.(Log(1p|2|10)?|Exp(2|m1)?|Pow|Lgamma|Gamma|Erfc?(inv)?|A?([Ss]in|[Cc]os|[Tt]an)[h2]?|Cbrt|Hypot)\(`)
	for path, text := range runtimeSources(t) {
		for _, call := range varying.FindAllString(text, -1) {
			t.Errorf("%s calls %s), which differs between processors", path, call)
		}
	}
}
