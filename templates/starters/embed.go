// Package starters holds the model repositories that desgen init writes.
package starters

import "embed"

// Files has a folder of text templates for each starter, and the folder common
// with what a starter gets unless it has a file of that name.
//
//go:embed all:common processes events library
var Files embed.FS
