// Package runtime carries the support code of every simulator as source text.
//
// The packages under internal/ are ordinary tested Go on the standard library
// alone. The generator copies what a model uses into the model's own package,
// where top-level names lose their package and their capital: stats.Tally
// becomes tally. So these packages share one namespace, do not embed one
// another's types, have no init functions, and need no Go newer than 1.24.
package runtime

import "embed"

// Source holds the support packages, as internal/PACKAGE/FILE.go.
//
//go:embed internal/*/*.go
var Source embed.FS
