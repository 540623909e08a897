package toolchain

import (
	"context"
	"errors"
	"fmt"
	"go/version"
	"path/filepath"
	"regexp"
	"strings"
)

const howToInstall = "building a simulator needs Go " + oldestGo + " or later, from https://go.dev/dl/"

// ErrNoGo is the error of any build without a Go toolchain.
var ErrNoGo = errors.New("there is no go command on PATH; " + howToInstall)

// CompileError is Go's refusal of generated code, which is never the user's fault.
type CompileError struct {
	Log   string
	Files map[string][]byte
}

func (e *CompileError) Error() string { return "the generated code does not compile:\n" + e.Log }

var (
	goRelease    = regexp.MustCompile(`go1(\.\d+)+`)
	failedWrite  = regexp.MustCompile(`: (open|write|mkdir) (.+): ([^:]+)$`)
	compilerLine = regexp.MustCompile(`(?m)^(# simulator|\S+\.go:\d+)`)
)

// checkVersion is only called once a build has failed, which spares the others a process.
func (g goTool) checkVersion(ctx context.Context) error {
	answer, _ := g.call(ctx, "version")
	if release := string(goRelease.Find(answer)); release != "" && version.Compare(release, "go"+oldestGo) < 0 {
		return fmt.Errorf("%s is %s; %s", g.path, release, howToInstall)
	}
	return nil
}

// unwritable rewords Go's failure to put the binary in its place, and is nil for any other.
func unwritable(log []byte, output string) error {
	match := failedWrite.FindStringSubmatch(strings.TrimSpace(string(log)))
	switch {
	case match == nil || !strings.HasPrefix(output, match[2]):
		return nil
	case match[1] == "mkdir":
		return fmt.Errorf("cannot create the folder %s: %s", filepath.Clean(match[2]), match[3])
	}
	return fmt.Errorf("cannot write %s: %s", output, match[3])
}

// explain tells a fault in the generated code from one in the user's set-up,
// such as an unknown GOOS.
func explain(log []byte, exit error, files map[string][]byte) error {
	text := strings.TrimSpace(string(log))
	switch {
	case text == "":
		return fmt.Errorf("go build failed: %w", exit)
	case usersLines(text) != "":
		return fmt.Errorf("the Go code that the model calls does not build:\n%s\n"+
			"Here it has only the standard library and its own folder; for more, use desgen generate and go build", usersLines(text))
	case compilerLine.MatchString(text) && !strings.Contains(text, "no space left"):
		return &CompileError{text, files}
	}
	return fmt.Errorf("go build failed: %s", strings.TrimPrefix(text, "go: "))
}

// usersLines picks the compiler's complaints about files that desgen did not write.
func usersLines(log string) string {
	var lines []string
	for line := range strings.Lines(log) {
		if file, _, found := strings.Cut(line, ".go:"); found && !strings.HasSuffix(file, ".gen") && !strings.ContainsAny(file, " \t") {
			lines = append(lines, strings.TrimPrefix(strings.TrimSpace(line), "./"))
		}
	}
	return strings.Join(lines, "\n")
}
