package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

const exampleModel = "../../examples/tellers.hcl"

func TestAClosedPipeGetsOneLine(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil || reader.Close() != nil {
		t.Fatal("no closed pipe: ", err)
	}
	defer func() { _ = writer.Close() }()
	for _, args := range [][]string{
		{"diff", "-o", t.TempDir(), exampleModel}, {"check", "-format", "json", exampleModel}, {"fmt", "-"}, {"completion", "bash"}, {"help"},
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
