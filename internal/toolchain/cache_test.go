package toolchain

import (
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"time"
)

func programOf(files map[string][]byte) Program {
	return Program{"digest", func() (map[string][]byte, error) { return files, nil }}
}

func TestConcurrentRunsShareOneEntryThatNeedsNoGo(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("DESGEN_CACHE", dir)
	t.Setenv("GOOS", "plan9")
	t.Setenv("GOARCH", "arm")
	use := func() {
		if binary, err := cached(programOf(program("shared"))); err != nil {
			t.Error(err)
		} else {
			mustPrint(t, binary, "shared")
		}
	}
	var runs sync.WaitGroup
	for range 3 {
		runs.Go(use)
	}
	runs.Wait()
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the cache holds %v, want one entry", entries)
	}
	t.Setenv("PATH", t.TempDir())
	use()
}

func TestKeyCoversToolModelAndSettings(t *testing.T) {
	stored := filepath.Join(t.TempDir(), "env")
	t.Setenv("GOENV", stored)
	t.Setenv("GOAMD64", "v1")
	seen := map[string]string{}
	mustBeNew := func(change, tool, digest string) {
		key := cacheKey(tool, digest)
		if earlier, ok := seen[key]; ok {
			t.Errorf("%s has the key of %s", change, earlier)
		}
		seen[key] = change
	}
	mustBeNew("the start", "tool", "a")
	mustBeNew("another model", "tool", "b")
	mustBeNew("another tool", "newer", "a")
	t.Setenv("GOAMD64", "v3")
	mustBeNew("another GOAMD64", "tool", "a")
	mustWrite(t, stored, "GOEXPERIMENT=none\n")
	mustBeNew("a stored setting", "tool", "a")
}

func TestTrim(t *testing.T) {
	now := time.Now()
	entry := func(n int) string { return fmt.Sprintf("simulator-%032x", n) }
	check := func(t *testing.T, ages map[string]time.Duration, removed map[string]bool) {
		dir := t.TempDir()
		for name, age := range ages {
			mustWrite(t, filepath.Join(dir, name), "")
			if err := os.Chtimes(filepath.Join(dir, name), now, now.Add(-age)); err != nil {
				t.Fatal(err)
			}
		}
		trim(dir, now)
		for name := range ages {
			if gone := !exists(filepath.Join(dir, name)); gone != removed[name] {
				t.Errorf("%s: removed is %v, want %v", name, gone, removed[name])
			}
		}
	}
	t.Run("by age", func(t *testing.T) {
		check(t,
			map[string]time.Duration{entry(0): maxAge / 2, entry(1): 2 * maxAge, "staging-1": 2 * maxAge, "simulator-notes": 2 * maxAge},
			map[string]bool{entry(1): true, "staging-1": true})
	})
	t.Run("by number, sparing the fresh", func(t *testing.T) {
		ages := map[string]time.Duration{entry(0): 2 * minAge}
		for n := range maxEntries + 5 {
			ages[entry(n+1)] = minAge / 2
		}
		check(t, ages, map[string]bool{entry(0): true})
	})
}
