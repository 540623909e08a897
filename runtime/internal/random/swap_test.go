package random

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Tests named TestAnyEngine… run again with each of the other engines as Engine.
func TestOtherEnginesThroughStream(t *testing.T) {
	original, err := filepath.Abs("engine.go")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"Mrg32k3a", "Lfsr113", "MarseRoberts", "Congruential"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			swapped, overlay := filepath.Join(folder, "engine.go"), filepath.Join(folder, "overlay.json")
			replacement, err := json.Marshal(map[string]map[string]string{"Replace": {original: swapped}})
			if err != nil {
				t.Fatal(err)
			}
			for path, text := range map[string][]byte{swapped: []byte("package random\n\ntype Engine = " + name + "\n"), overlay: replacement} {
				if err := os.WriteFile(path, text, 0o600); err != nil {
					t.Fatal(err)
				}
			}
			output, err := exec.Command("go", "test", "-overlay", overlay, "-vet=off", "-short", "-run", "^TestAnyEngine", ".").CombinedOutput()
			if err != nil {
				t.Errorf("%v\n%s", err, output)
			}
		})
	}
}
