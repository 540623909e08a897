package docs

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
)

// workshop is a folder in which to type a page's commands, with desgen on PATH.
type workshop struct {
	dir string
	env []string
}

// newWorkshop has the examples, and the files that the pages name.
func newWorkshop(t *testing.T, tools string) workshop {
	w := workshop{t.TempDir(), append(os.Environ(), "PATH="+tools+string(os.PathListSeparator)+os.Getenv("PATH"), "DESGEN_CACHE="+tools, "GOWORK=off")}
	if err := os.CopyFS(filepath.Join(w.dir, "examples"), os.DirFS("../examples")); err != nil {
		t.Fatal(err)
	}
	w.write(t, "checkout.hcl", blocks(t, "../README.md", "hcl")[0])
	w.write(t, "bank.hcl", strings.Join(blocks(t, "testing.md", "hcl"), "\n"))
	w.write(t, "tellers.hcl", read(t, "../examples/tellers.hcl"))
	w.write(t, "visits.csv", read(t, "../examples/clinic_log.csv"))
	w.write(t, "times.txt", "3\n70\n95\n200\n260\n390\n420\n470\n500\n610\n800\n955\n")
	return w
}

func (w workshop) write(t *testing.T, name, text string) {
	path := filepath.Join(w.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func (w workshop) run(t *testing.T, script string) (string, error) {
	shell := exec.CommandContext(t.Context(), "bash", "-e", "-o", "pipefail", "-c", script)
	shell.Dir, shell.Env = w.dir, w.env
	output, err := shell.CombinedOutput()
	return string(output), err
}

func (w workshop) mustRun(t *testing.T, script string) string {
	output, err := w.run(t, script)
	if err != nil {
		t.Fatalf("%s%v\n%s", script, err, output)
	}
	return output
}

// blocks returns a page's fenced blocks in one language.
func blocks(t *testing.T, page, language string) (texts []string) {
	for _, block := range fenced.FindAllStringSubmatch(read(t, page), -1) {
		if block[1] == language {
			texts = append(texts, block[2])
		}
	}
	return texts
}

// buildTools returns a folder with desgen in it.
func buildTools(t *testing.T) string {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("the manual's commands need bash")
	}
	tool := modeltest.BuildTool(t)
	if err := os.Rename(tool, strings.TrimSuffix(tool, ".exe")); err != nil {
		t.Fatal(err)
	}
	return filepath.Dir(tool)
}
