package gen_test

import (
	"bytes"
	"fmt"
	"path/filepath"
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
)

// station has nothing to do with any other. Its streams go by its names, so it runs the same in any model.
const station = `
resource "r%[1]d" { capacity = 2 }
source "s%[1]d" {
  rate  = 1
  start = p%[1]d
}
process "p%[1]d" {
%[2]s
}
`

var visits = []string{
	"use \"r%[1]d\" {\n wait { for = exponential(1.5) }\n}",
	"seize \"r%[1]d\" { priority = uniform_int(0, 2) }\nwait { for = exponential(1.5) }\nrelease \"r%[1]d\" {}",
	"use \"r%[1]d\" {\n amount = uniform_int(1, 2)\n wait { for = exponential(1) }\n}",
}

func stationsModel(t *testing.T, count int) string {
	t.Helper()
	source := []byte("model \"stations\" { until = 200 }\n")
	for i := range count {
		source = fmt.Appendf(source, station, i, fmt.Sprintf(visits[i%len(visits)], i))
	}
	path := filepath.Join(t.TempDir(), "stations.hcl")
	write(t, path, source)
	return path
}

func TestALargeModelSharesCodeAndKeepsItsNumbers(t *testing.T) {
	t.Parallel()
	large := stationsModel(t, 105)
	output := modeltest.Generate(t, large)
	if count := bytes.Count(output["model.gen.go"], []byte("sim) _seize")) + bytes.Count(output["model.gen.go"], []byte("sim) seize")); count != len(visits) {
		t.Errorf("%d methods seize, want one for each of %d forms", count, len(visits))
	}
	if !bytes.Contains(output["experiment.gen.go"], []byte("\tfunc() {\n")) {
		t.Error("no long function is cut into parts")
	}
	many, few := meansOf(t, modeltest.Build(t, large)), meansOf(t, modeltest.Build(t, stationsModel(t, 6)))
	if len(few) == 0 {
		t.Fatal("no metrics")
	}
	for name, want := range few {
		if many[name] != want {
			t.Errorf("%s is %v among many stations, and %v among few", name, many[name], want)
		}
	}
}
