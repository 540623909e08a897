package modeltest

import "os"

// Thorough reports whether DESGEN_THOROUGH asks for the tests that take minutes, as .ci/run does.
func Thorough() bool { return os.Getenv("DESGEN_THOROUGH") != "" }
