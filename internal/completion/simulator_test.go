package completion

import (
	"strings"
	"testing"

	"github.com/desgen/desgen/runtime"
)

func TestTheSimulatorHasEachFlag(t *testing.T) {
	source, err := runtime.Source.ReadFile("internal/experiment/flags.go")
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range simulatorOptions {
		if entry := `{"-` + o.name + `", "` + o.operand + `"`; !strings.Contains(string(source), entry) {
			t.Errorf("the simulator has no flag -%s %s", o.name, o.operand)
		}
	}
}
