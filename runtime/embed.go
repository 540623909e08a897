// Package runtime holds the support code of every simulator.
//
// [Source] is that code as text, from which the generator copies what a model
// uses. The rest lets desgen read data files and results files, and know flags, with
// the same code as a simulator. A generated simulator never imports this package.
package runtime

import "embed"

// Source holds the support packages, as internal/PACKAGE/FILE.go.
//
//go:embed internal/*/*.go
var Source embed.FS
