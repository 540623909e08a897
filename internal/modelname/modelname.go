// Package modelname knows a model's file by its name.
package modelname

import (
	"path/filepath"
	"strings"
)

// HasEnding reports whether path ends in .hcl, in any case.
func HasEnding(path string) bool { return strings.EqualFold(filepath.Ext(path), ".hcl") }
