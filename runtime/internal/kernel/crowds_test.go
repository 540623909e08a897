package kernel

import (
	"os"
	"path/filepath"
	"testing"
)

func TestACrowdHasALimit(t *testing.T) {
	watch := crowdWatch{at: somewhere, what: "cars"}
	watch.check(crowdLimit - 1)
	if watch.next != crowdLimit {
		t.Errorf("the next check is beyond %d", watch.next)
	}
	wantFailure(t, "there are more than 20000000 cars at once", func() { watch.check(crowdLimit + 1) })
}

func TestNumberInFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "figures")
	if err := os.WriteFile(path, []byte("12\ninactive_anon 3\nanon 4\nMax address space   unlimited   7\nVmSize:\t  56 kB\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	for label, want := range map[string]int64{"": 12, "anon ": 4, "Max address space": 0, "VmSize:": 56, "missing": 0} {
		if got := numberInFile(path, label); got != want {
			t.Errorf("%q: got %d, want %d", label, got, want)
		}
	}
}
