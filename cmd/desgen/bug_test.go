package main

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/desgen/desgen/internal/toolchain"
)

func TestBugsAreSavedAndNotShown(t *testing.T) {
	const detail = "only for developers"
	for name, action := range map[string]func() error{
		"panic":     func() error { panic(detail) },
		"generator": func() error { return internalError{errors.New(detail)} },
		"compiler":  func() error { return &toolchain.CompileError{Log: detail} },
		"source":    func() error { return &toolchain.CompileError{Files: map[string][]byte{"a.gen.go": []byte(detail)}} },
	} {
		t.Run(name, func(t *testing.T) {
			t.Setenv("TMPDIR", t.TempDir())
			var stderr strings.Builder
			root := rootCommand()
			root.SetErr(&stderr)
			root.AddCommand(&cobra.Command{Use: "fail", RunE: func(*cobra.Command, []string) error { return action() }})

			if status := execute(root, []string{"fail"}); status != failed {
				t.Errorf("got %v, want %v", status, failed)
			}
			message := stderr.String()
			if !strings.HasPrefix(message, "desgen: internal error") || strings.Contains(message, detail) {
				t.Errorf("the user saw %q", message)
			}
			_, path, _ := strings.Cut(strings.TrimSpace(message), "the details in ")
			if saved, err := os.ReadFile(path); err != nil || !strings.Contains(string(saved), detail) {
				t.Errorf("saved %q (%v), want the details", saved, err)
			}
		})
	}
}
