package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const exampleModel = "../../examples/tellers.hcl"

func TestAClosedPipeGetsOneLine(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil || reader.Close() != nil {
		t.Fatal("no closed pipe: ", err)
	}
	t.Setenv("DESGEN_CACHE", t.TempDir())
	defer func() { _ = writer.Close() }()
	for _, args := range [][]string{
		{"diff", "-o", t.TempDir(), exampleModel}, {"check", "-format", "json", exampleModel}, {"fmt", "-"}, {"completion", "bash"}, {"help"},
		{"graph", exampleModel}, {"test", exampleModel, exampleModel}, {"init", t.TempDir()}, {"version"},
	} {
		var stderr strings.Builder
		desgen := exec.Command("desgen", args...)
		desgen.Stdin, desgen.Stdout, desgen.Stderr = strings.NewReader("init {}"), writer, &stderr
		err := desgen.Run()
		if said := stderr.String(); err == nil || !strings.HasPrefix(said, "desgen: cannot write to standard output: ") || strings.Count(said, "\n") != 1 {
			t.Errorf("%v ended with %v, and said %q", args, err, said)
		}
	}
}

func TestAFaultySetUpGetsOneLine(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	t.Setenv("DESGEN_CACHE", t.TempDir())
	// Nobody can make a folder under a file, whatever their privileges.
	nowhere := filepath.Join(file, "folder")
	const noGo, noScratch = "there is no go command on PATH", "cannot create a temporary folder in "
	for _, c := range []struct {
		setting string
		args    []string
		want    string
	}{
		{"PATH=", []string{"build", exampleModel}, noGo},
		{"PATH=", []string{"run", exampleModel}, noGo},
		{"PATH=", []string{"test", exampleModel, exampleModel}, noGo},
		{"PATH=", []string{"submit", "-print", exampleModel}, noGo},
		{"TMPDIR=" + nowhere, []string{"build", exampleModel}, noScratch},
		{"TMPDIR=" + nowhere, []string{"submit", "-print", exampleModel}, noScratch},
		{"", []string{"build", "-o", nowhere, exampleModel}, "cannot create the folder " + file + ": "},
		{"", []string{"graph", "-o", nowhere, exampleModel}, "cannot write " + nowhere + ": "},
		{"", []string{"fit", nowhere}, "cannot read " + nowhere + ": "},
		{"", []string{"check", "two\nlines.hcl"}, "cannot read two\ufffdlines.hcl: "},
	} {
		desgen := exec.Command("desgen", c.args...)
		desgen.Env = append(os.Environ(), c.setting)
		output, err := desgen.CombinedOutput()
		if said := string(output); err == nil || !strings.HasPrefix(said, "desgen: "+c.want) || strings.Count(said, "\n") != 1 {
			t.Errorf("%s %q ended with %v, and said %q", c.setting, c.args, err, said)
		}
	}
}
