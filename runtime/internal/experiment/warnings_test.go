package experiment

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/report"
)

// warningModel warns at line 12, which has the given place in its table of positions.
func warningModel(at fault.Place) *ModelInfo {
	model := fakeModel(&sim{onReport: func(_ *sim, into *report.Sheet) {
		into.Warn(at, "a deadlock")
		into.Warn(fault.Nowhere, "a doubt")
	}})
	other := []fault.Position{{File: "shop.hcl", Line: 99, Column: 1, Text: "another line"}}
	model.Positions = slices.Insert(model.Positions, 1, slices.Repeat(other, int(at)-1)...)
	return model
}

func TestKeptWarningsOutliveTheTableOfPositions(t *testing.T) {
	path := filepath.Join(t.TempDir(), "kept")
	want := invoke(warningModel(1), "-results", path).Stderr
	wantAll(t, want, "shop.hcl:12:3: warning: a deadlock\n   12 |", "shop.hcl:1:1: warning: a doubt")
	wantAll(t, string(readBytes(t, path)), `"warnings":[{"place":0,"message":"a deadlock",`+
		`"position":{"file":"shop.hcl","line":12,"column":3,"text":"\t leave \"line\" {}"}},{"place":0,"message":"a doubt"}]`)
	for _, flags := range []string{"-merge", "-results", "-reps 3 -results"} {
		if got := invoke(warningModel(3), flags, path); got.Status != exitDone || got.Stderr != want {
			t.Errorf("%s: status %d, and\n%swant\n%s", flags, got.Status, got.Stderr, want)
		}
	}
}

func TestAKeptIndexIsNotBelieved(t *testing.T) {
	path := filepath.Join(t.TempDir(), "kept")
	invoke(warningModel(1), "-results", path)
	located := regexp.MustCompile(`\{"place":0,"message":"a deadlock","position":.*?"\}\}`)
	indexed := located.ReplaceAll(readBytes(t, path), []byte(`{"place":1,"message":"a deadlock"}`))
	writeBytes(t, path, withChecksums(indexed))
	for _, flags := range []string{"-merge", "-results"} {
		got := invoke(warningModel(3), flags, path)
		if got.Status != exitDone || !strings.HasPrefix(got.Stderr, "shop.hcl:1:1: warning: a deadlock\n") {
			t.Errorf("%s: status %d, and\n%s", flags, got.Status, got.Stderr)
		}
	}
}
