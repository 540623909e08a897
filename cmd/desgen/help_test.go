package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestEveryCommandIsExplained(t *testing.T) {
	manual, err := os.ReadFile("../../docs/commands.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, command := range rootCommand().Commands() {
		name := command.Name()
		if command.Short == "" || command.Long == "" || !strings.Contains(string(manual), "| `desgen "+name) {
			t.Errorf("%s lacks a summary, a description or a row in docs/commands.md", name)
		}
		example := regexp.MustCompile(`(?s)Examples:\n.*desgen ` + name + `\b`)
		for _, args := range [][]string{{"help", name}, {name, "-h"}, {name, "--help"}} {
			var stdout strings.Builder
			root := rootCommand()
			root.SetOut(&stdout)
			if status := execute(root, args); status != done || !example.MatchString(stdout.String()) {
				t.Errorf("%v gave %v and no example:\n%s", args, status, &stdout)
			}
		}
	}
}
