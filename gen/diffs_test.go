package gen_test

import (
	"os"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"
)

// changedLines counts the lines that a review shows as added or removed.
func changedLines(before, after files) (count int) {
	for _, name := range differing(before, after) {
		for line := range strings.Lines(udiff.Unified("a", "b", string(before[name]), string(after[name]))) {
			if line[0] == '+' || line[0] == '-' {
				count++
			}
		}
		count -= 2 // the names of the two files
	}
	return count
}

func TestASmallEditMakesASmallDiff(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile("../bench/models/clinic.hcl")
	if err != nil {
		t.Fatal(err)
	}
	source, before := string(text), generate(t, string(text))
	const wait = "wait { for = exponential(2) }\n"
	for _, edit := range []struct {
		old, new string
		most     int
	}{
		{`resource "desk"`, "# A comment.\n" + `resource "desk"`, 2},
		{"8.5", "8.25", 6},
		{"capacity = 10", "capacity = 11", 6},
		{`use "desk"`, wait + `  use "desk"`, 30},
		{`use "doctor"`, wait + `  use "doctor"`, 30},
		{`use "xray"`, wait + `    use "xray"`, 30},
		{"if {", wait + "  if {", 30},
		{"wait { for = exponential(8.5) }", wait + "    wait { for = exponential(8.5) }", 30},
	} {
		if count := changedLines(before, generate(t, strings.Replace(source, edit.old, edit.new, 1))); count == 0 || count > edit.most {
			t.Errorf("%q changes %d lines, want 1 to %d", edit.new, count, edit.most)
		}
	}
}
