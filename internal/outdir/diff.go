package outdir

import (
	"io"
	"path/filepath"
	"slices"

	"github.com/aymanbagabas/go-udiff"
)

// largestDataShown keeps the copy of a long log from filling the output of a CI job.
const largestDataShown = 256 << 10

// WriteDiff shows the plan as a unified diff, which patch -p0 accepts.
func (p *Plan) WriteDiff(out io.Writer) error {
	for _, name := range slices.Sorted(slices.Values(slices.Concat(p.changed, p.stale))) {
		if _, err := io.WriteString(out, p.diff(name)); err != nil {
			return err
		}
	}
	return nil
}

func (p *Plan) diff(name string) string {
	label := func(in map[string][]byte) string {
		if _, ok := in[name]; !ok {
			return "/dev/null"
		}
		return filepath.ToSlash(filepath.Join(p.dir, name))
	}
	before, after := withLF(p.old[name]), p.files[name]
	if isBinary(before) || isBinary(after) || filepath.Ext(name) != ".go" && max(len(before), len(after)) > largestDataShown {
		return "Files " + label(p.old) + " and " + label(p.files) + " differ\n"
	}
	return udiff.Unified(label(p.old), label(p.files), string(before), string(after))
}
