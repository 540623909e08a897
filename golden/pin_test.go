package golden

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const (
	resultsFile = "results.json"
	// newExamples is the value of -pin that stands for every example without results.
	newExamples = "new"
	promise     = "A changed result of an unchanged example breaks a promise of docs/compatibility.md: users' numbers change too."
)

var pin = flag.String("pin", "", "pin the results of the `example` with this name, or with \""+newExamples+"\" of all that have none yet.\n"+promise)

func shouldPin(wanted, folder string) bool {
	if wanted != newExamples {
		return wanted == filepath.Base(folder)
	}
	_, err := os.Stat(filepath.Join(folder, resultsFile))
	return errors.Is(err, fs.ErrNotExist)
}

func compareResults(t *testing.T, folder string, printed []byte) {
	pinned, err := os.ReadFile(filepath.Join(folder, resultsFile))
	if err != nil {
		t.Fatalf("%v\nfor a new example, run: go test ./golden -pin %s", err, newExamples)
	}
	if diff := cmp.Diff(string(pinned), string(printed)); diff != "" {
		t.Errorf("%s/%s (-pinned +got):\n%s%s\n"+
			"Only if the example was edited, a key was added or the result was wrong, run: go test ./golden -pin %[1]s",
			folder, resultsFile, diff, promise)
	}
}

func checkPinFlag(t *testing.T) {
	if *pin == "" || *pin == newExamples {
		return
	}
	if _, err := os.Stat(filepath.Join(examples, *pin+".hcl")); err != nil {
		t.Fatalf("-pin takes the name of one example, or %q: %v", newExamples, err)
	}
}
