package toolchain

import (
	"context"
	"errors"
	"fmt"
	"go/version"
	"regexp"
	"strings"
)

const howToInstall = "building a simulator needs Go " + oldestGo + " or later, from https://go.dev/dl/"

var errNoGo = errors.New("there is no go command on PATH; " + howToInstall)

// CompileError is Go's refusal of generated code, which is never the user's fault.
type CompileError struct {
	Log   string
	Files map[string][]byte
}

func (e *CompileError) Error() string { return "the generated code does not compile:\n" + e.Log }

var (
	goRelease    = regexp.MustCompile(`go1(\.\d+)+`)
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

// explain tells a fault in the generated code from one in the user's set-up,
// such as an unknown GOOS or a folder that cannot be written.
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
