package toolchain

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"time"
)

const (
	maxEntries = 100
	maxAge     = 30 * 24 * time.Hour
	// An entry as fresh as this may be about to start in another process.
	minAge = time.Hour
)

var errNoCache = errors.New("the cache cannot be written")

// thisMachine overrides a GOOS or GOARCH that is set for cross-compiling.
var thisMachine = []string{"GOOS=" + runtime.GOOS, "GOARCH=" + runtime.GOARCH}

// codeSettings are the variables that change what Go makes of the same source.
var codeSettings = []string{
	"GO386", "GOAMD64", "GOARM", "GOARM64", "GOMIPS", "GOMIPS64", "GOPPC64", "GORISCV64",
	"GOEXPERIMENT", "GOFIPS140",
}

// Program is a simulator whose files are only generated if the cache lacks it.
type Program struct {
	// Digest changes with anything that the files are made from, besides this tool.
	Digest   string
	Generate func() (map[string][]byte, error)
}

// cached returns the path of a simulator, and builds it if it is not there.
func cached(program Program) (string, error) {
	dir, err := cacheDir()
	tool := toolIdentity()
	if err != nil || tool == "" {
		return "", errNoCache
	}
	entry := filepath.Join(dir, executableName("simulator-"+cacheKey(tool, program.Digest)))
	if exists(entry) {
		// The time of last use guides trim. A read-only cache still serves.
		_ = os.Chtimes(entry, time.Time{}, time.Now())
		return entry, nil
	}

	if os.MkdirAll(dir, 0o777) != nil {
		return "", errNoCache
	}
	// Renaming a finished binary into place means that concurrent runs need no lock.
	staging, err := os.MkdirTemp(dir, "staging-")
	if err != nil {
		return "", errNoCache
	}
	defer discard(staging)
	built := filepath.Join(staging, "simulator")
	if err := program.buildHere(built); err != nil {
		return "", err
	}
	// Windows refuses to replace the binary that another run has just started.
	if err := os.Rename(built, entry); err != nil && !exists(entry) {
		return "", err
	}
	trim(dir, time.Now())
	return entry, nil
}

func (p Program) buildHere(output string) error {
	files, err := p.Generate()
	if err != nil {
		return err
	}
	return build(files, output, thisMachine)
}

// toolIdentity changes when this tool is replaced. It is empty if that cannot be told.
func toolIdentity() string {
	path, err := os.Executable()
	if err != nil {
		return ""
	}
	info, err := os.Stat(path)
	if err != nil {
		return ""
	}
	return fmt.Sprint(path, info.Size(), info.ModTime().UnixNano())
}

func cacheDir() (string, error) {
	if dir := os.Getenv("DESGEN_CACHE"); dir != "" {
		return filepath.Abs(dir)
	}
	dir, err := os.UserCacheDir()
	return filepath.Join(dir, "desgen"), err
}

// cacheKey leaves out the version of Go, which changes no result and takes a process to learn.
func cacheKey(tool, digest string) string {
	hash := sha256.New()
	fmt.Fprintf(hash, "%q %q %q %q\n", oldestGo, isolation, thisMachine, storedSettings())
	for _, name := range codeSettings {
		fmt.Fprintf(hash, "%s=%q\n", name, os.Getenv(name))
	}
	fmt.Fprintf(hash, "%q %q", tool, digest)
	return fmt.Sprintf("%x", hash.Sum(nil)[:16])
}

// storedSettings returns what `go env -w` has written, if anything.
func storedSettings() []byte {
	path := os.Getenv("GOENV")
	if config, err := os.UserConfigDir(); path == "" && err == nil {
		path = filepath.Join(config, "go", "env")
	}
	text, _ := os.ReadFile(path)
	return text
}

// entryName is strict because DESGEN_CACHE may name a folder that holds other things.
var entryName = regexp.MustCompile(`^(simulator-[0-9a-f]{32}(\.exe)?|staging-\d+)$`)

// trim removes the entries that have gone unused for longest.
func trim(dir string, now time.Time) {
	listing, _ := os.ReadDir(dir)
	var entries []os.FileInfo
	for _, item := range listing {
		if info, err := item.Info(); err == nil && entryName.MatchString(item.Name()) {
			entries = append(entries, info)
		}
	}
	slices.SortFunc(entries, func(a, b os.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for rank, entry := range entries {
		if age := now.Sub(entry.ModTime()); age > maxAge || (rank >= maxEntries && age > minAge) {
			discard(filepath.Join(dir, entry.Name()))
		}
	}
}

func executableName(name string) string {
	if runtime.GOOS == "windows" {
		return name + ".exe"
	}
	return name
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
