package kernel

import (
	"strings"
	"testing"

	"github.com/desgen/desgen/runtime/internal/fault"
)

const somewhere fault.Place = 7

// failureOf returns the fault that run ends with, or nil.
func failureOf(run func()) (failure fault.Fault) {
	defer func() {
		if thrown := recover(); thrown != nil {
			failure = thrown.(fault.Fault)
		}
	}()
	run()
	return nil
}

func wantFailure(t *testing.T, words string, run func()) {
	t.Helper()
	if failure := failureOf(run); failure == nil || failure.Where() != somewhere || !strings.Contains(failure.Error(), words) {
		t.Errorf("got the failure %v, want one with its place and %q", failure, words)
	}
}
