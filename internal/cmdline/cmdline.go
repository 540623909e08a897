// Package cmdline reads a simulator's flags, spells commands for a shell, and marks mistakes of usage.
package cmdline

// UsageError is a mistake on the command line, as against a fault in a model or a file.
type UsageError string

func (e UsageError) Error() string { return string(e) }
