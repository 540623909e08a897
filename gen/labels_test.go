package gen_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
)

func TestALabelledWaitNamesTheStepAfterItInATrace(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "labels.hcl")
	write(t, path, []byte(`model "labels" {}
init {
  start "truck" {}
}
process "truck" {
  wait "load" { for = 5 }
  wait { for = 1 }
  wait "signal" { until = now >= 7 }
  wait "unload" { for = 2 }
}
event "dawn" {}
init {
  schedule "dawn" { at = 7 }
}
`))
	_, trace := runTraced(t, modeltest.Build(t, path), "text")
	for _, want := range []string{"\n5,truck.after_load,", "\n7,truck.after_signal,", "\n9,truck.after_unload,"} {
		if !strings.Contains(trace, want) {
			t.Errorf("the trace lacks %q:\n%s", want, trace)
		}
	}
}
