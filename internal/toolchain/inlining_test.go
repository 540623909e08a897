package toolchain

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestBuildInlinesMethodsWithFewCallers(t *testing.T) {
	// Each is far over the compiler's usual budget.
	long := strings.Repeat("\ts.n = s.n*s.n + 7\n", 30)
	files := map[string][]byte{modelFile: []byte("package main\n\ntype sim struct{ n int }\n\n" +
		"func (s *sim) once() {\n" + long + "}\n\nfunc (s *sim) often() {\n" + long + "}\n\n" +
		"func (s *sim) loop() {\n\ts.once()\n\ts.often()\n\ts.often()\n\ts.often()\n}\n\n" +
		"func main() {\n\tvar s sim\n\ts.loop()\n\tprint(s.n)\n}\n")}
	binary := filepath.Join(t.TempDir(), "simulator.exe")
	if err := Build(files, binary); err != nil {
		t.Fatal(err)
	}
	symbols, err := exec.CommandContext(t.Context(), "go", "tool", "nm", binary).Output()
	if err != nil {
		t.Fatal(err)
	}
	for method, want := range map[string]bool{"once": false, "often": true} {
		if got := strings.Contains(string(symbols), "main.(*sim)."+method); got != want {
			t.Errorf("%s has code of its own: %v, want %v", method, got, want)
		}
	}
}
