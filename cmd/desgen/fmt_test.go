package main

import (
	"strings"
	"testing"
)

func TestExamplesAreFormatted(t *testing.T) {
	var output strings.Builder
	root := rootCommand()
	root.SetOut(&output)
	root.SetErr(&output)
	if status := execute(root, []string{"fmt", "-check", "../../examples"}); status != done {
		t.Errorf("run desgen fmt on:\n%s", &output)
	}
}
