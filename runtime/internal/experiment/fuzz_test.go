package experiment

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// withChecksums mends each line's checksum, so that a changed record gets past it.
func withChecksums(text []byte) (mended []byte) {
	for line := range bytes.Lines(text) {
		if body, _, found := bytes.Cut(line, []byte(`,"crc":"`)); found {
			line = fmt.Appendf(nil, "%s,\"crc\":\"%08x\"}\n", body, crc32.ChecksumIEEE(body))
		}
		mended = append(mended, line...)
	}
	return mended
}

func FuzzResultsFile(f *testing.F) {
	model := costModel(func(*sim, int64) {})
	commands := []string{"-reps 2", "-reps 2 -sweep cashiers=1,2 -antithetic", "-reps 3 -shard 1/2"}
	for i, flags := range commands {
		path := filepath.Join(f.TempDir(), "kept")
		invoke(model, flags+" -results", path)
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text, uint8(i), true)
		f.Add(text[:len(text)-9], uint8(i), false)
	}
	f.Fuzz(func(t *testing.T, text []byte, command uint8, mend bool) {
		if mend {
			text = withChecksums(text)
		}
		path := filepath.Join(t.TempDir(), "kept")
		writeBytes(t, path, text)
		for _, flags := range []string{"-merge", "-format json -merge", "-format csv -merge", commands[int(command)%len(commands)] + " -workers 1 -results"} {
			if got := invoke(model, flags, path); strings.Contains(got.Stderr, "internal error") || got.Status != 0 && got.Stderr == "" {
				t.Fatalf("%s: %+v", flags, got)
			}
		}
		if !bytes.HasPrefix(readBytes(t, path), text) {
			t.Fatal("what the file held was changed")
		}
	})
}
