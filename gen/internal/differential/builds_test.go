package differential

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/desgen/desgen/gen"
	"github.com/desgen/desgen/gen/internal/batch"
	"github.com/desgen/desgen/internal/toolchain"
	"github.com/desgen/desgen/ir"
)

// modelsPerUsersBuild is large because a model costs many times more alone than in a batch.
const modelsPerUsersBuild = 50

// usersBuilds are the ways in which a user comes by a simulator.
var usersBuilds = []struct {
	name  string
	build func(model *ir.Model, binary string) error
}{
	{"desgen generate and go build", buildGenerated},
	{"desgen build", buildModule},
}

func buildGenerated(model *ir.Model, binary string) error {
	files, err := gen.Generate(model, "main")
	if err != nil {
		return err
	}
	files["go.mod"] = []byte("module users\n\ngo 1.24\n")
	dir := filepath.Dir(binary)
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), text, 0o666); err != nil {
			return err
		}
	}
	build := exec.Command("go", "build", "-o", binary)
	build.Dir, build.Env = dir, append(os.Environ(), "GOWORK=off")
	if said, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, said)
	}
	return nil
}

func buildModule(model *ir.Model, binary string) error {
	files, err := gen.GenerateModule(model)
	if err != nil {
		return err
	}
	return toolchain.Build(files, binary)
}

// checkUsersBuilds builds a share of a batch's models again, each alone and in each of the users' ways.
func checkUsersBuilds(t *testing.T, simulated []*trial) {
	for share := range slices.Chunk(simulated, modelsPerUsersBuild) {
		c, dir := share[0], t.TempDir()
		err := batch.InParallel(len(usersBuilds), func(i int) error {
			binary := filepath.Join(dir, fmt.Sprint(i), "simulator.exe")
			if err := os.Mkdir(filepath.Dir(binary), 0o777); err != nil {
				return err
			}
			if err := usersBuilds[i].build(c.model, binary); err != nil {
				return fmt.Errorf("by %s: %w", usersBuilds[i].name, err)
			}
			if fault := c.faultOf(runOne(t.Context(), []string{binary})); fault != "" {
				return fmt.Errorf("by %s: %s", usersBuilds[i].name, fault)
			}
			return nil
		})
		if err := errors.Join(err, os.RemoveAll(dir)); err != nil {
			t.Errorf("%s, %v\n%s", c.name, err, save(t, c))
		}
	}
}

// faultOf is the first thing that is wrong with another simulator of the model, or empty.
func (c *trial) faultOf(other simulation) string {
	rebuilt := *c
	rebuilt.got = other
	if fault := rebuilt.fault(); fault != "" {
		return fault
	}
	// The reference allows for rounding and has its own messages, but builds must agree exactly.
	if got, want := fmt.Sprint(other.metrics, other.failure), fmt.Sprint(c.got.metrics, c.got.failure); got != want {
		return fmt.Sprintf("it ends with\n%s\nbut in the batch with\n%s", got, want)
	}
	return ""
}
