package report

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/desgen/desgen/internal/atomicfile"
	"github.com/desgen/desgen/internal/modelname"
)

// signature is near the start of every page.
const signature = `<meta name="generator" content="desgen report">`

// otherFormats are endings that ask for something that a report is not.
var otherFormats = []string{".pdf", ".png", ".svg", ".docx", ".xlsx", ".pptx", ".md"}

// checkDestination lets a page replace nothing but another page, and take no name that the run itself uses.
func checkDestination(path string, used []string) error {
	refuse := func(why string) error {
		return fmt.Errorf("the report cannot go to %s, which %s; give it another name, such as report.html", path, why)
	}
	for _, other := range used {
		if resolved(other) == resolved(path) {
			return refuse("it is made from")
		}
	}
	info, err := os.Stat(path)
	switch {
	case modelname.HasEnding(path):
		return refuse("is the name of a model")
	case slices.Contains(otherFormats, strings.ToLower(filepath.Ext(path))):
		return refuse("is not the name of a web page")
	case err != nil:
		if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
			return fmt.Errorf("the report cannot go to %s: there is no folder %s", path, filepath.Dir(path))
		}
	case info.IsDir():
		return refuse("is a folder")
	case info.Mode().IsRegular() && info.Size() > 0 && !isPage(path):
		return refuse("is there already and is not a report")
	}
	return nil
}

// resolved is one spelling of a file that may not be there yet.
func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	} else if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		path = filepath.Join(folder, filepath.Base(path))
	}
	absolute, _ := filepath.Abs(path)
	return cmp.Or(absolute, path)
}

func isPage(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // it is only read
	start, _ := io.ReadAll(io.LimitReader(file, 256))
	return bytes.Contains(start, []byte(signature))
}

// save leaves the old page whole if it cannot write the new one.
func save(path string, page []byte) (err error) {
	if info, statErr := os.Stat(path); statErr == nil && !info.Mode().IsRegular() {
		err = os.WriteFile(path, page, 0o666)
	} else {
		err = atomicfile.Write(path, page)
	}
	if err != nil {
		return fmt.Errorf("cannot write the report %s: %w", path, cmp.Or(errors.Unwrap(err), err))
	}
	return nil
}
