package random

import (
	"errors"
	"fmt"
	"hash/fnv"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// A seed's numbers never change, so there is no flag that updates these files.
// One is written only if it is missing, and the test fails that time.
func TestAnyEngineGivesItsPinnedNumbers(t *testing.T) {
	var got strings.Builder
	for _, c := range fitCases {
		for _, inverse := range []bool{false, true} {
			s := openTestStream(inverse, c.name)
			if s.inverse != inverse {
				continue
			}
			first, digest := c.draw(s), fnv.New32a()
			for range 1000 {
				_, _ = fmt.Fprintf(digest, "%b", c.draw(s))
			}
			fmt.Fprintf(&got, "%s inverse=%v: %v, then %08x\n", c.name, inverse, first, digest.Sum32())
		}
	}
	for _, n := range []int64{1, 2, 101} {
		from := testSeeding(false)
		from.Seed, from.Replication = 42, 99
		var s Stream
		s.OpenNumbered(from, n)
		fmt.Fprintf(&got, "seed 42, replication 99, stream %d: %v\n", n, s.drawUnit())
	}

	path := "testdata/" + engineName() + ".txt"
	want, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		err = errors.Join(err, os.WriteFile(path, []byte(got.String()), 0o644))
	}
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(want), got.String()); diff != "" {
		t.Errorf("%s (-want +got):\n%s", path, diff)
	}
}
