package tester

import (
	"regexp"
	"slices"
	"strings"
)

// messages is a simulator's standard error, sorted into its kinds of line.
type messages struct {
	printed, warnings, failure []string
	// reason is the failure's own words on one line, without the place and the source that would match too much.
	reason string
}

var (
	placed  = regexp.MustCompile(`^(\S.*?):\d+:\d+: (error|warning): `)
	excerpt = regexp.MustCompile(`^ *\d* \| `)
	context = regexp.MustCompile(`^  (in scenario|at time|to repeat it:) `)
)

func sortMessages(stderr, modelName string, failed bool) messages {
	var m messages
	lines := strings.FieldsFunc(stderr, func(r rune) bool { return r == '\n' })
	unplaced := modelName + ": "
	// The failure comes last, so no printed line can pass for it.
	for i := len(lines) - 1; failed && i >= 0; i-- {
		start := placed.FindString(lines[i])
		if start == "" && strings.HasPrefix(lines[i], unplaced) {
			start = unplaced
		}
		if start != "" || i == 0 {
			lines, m.failure = lines[:i], lines[i:]
			m.reason = reasonOf(m.failure, start)
			break
		}
	}
	m.failure = slices.DeleteFunc(m.failure, func(line string) bool { return strings.HasPrefix(line, "  to repeat it: ") })
	inWarning := false
	for _, line := range lines {
		inWarning = inWarning && excerpt.MatchString(line) || strings.HasSuffix(placed.FindString(line), "warning: ") || strings.HasPrefix(line, unplaced+"warning: ")
		if inWarning {
			m.warnings = append(m.warnings, line)
		} else {
			m.printed = append(m.printed, line)
		}
	}
	return m
}

func reasonOf(failure []string, start string) string {
	words := strings.Fields(strings.TrimPrefix(failure[0], start))
	for _, line := range failure[1:] {
		if excerpt.MatchString(line) || context.MatchString(line) {
			break
		}
		words = append(words, strings.Fields(line)...)
	}
	return strings.Join(words, " ")
}

// tail keeps the last lines written to it, since a model may print without limit.
type tail struct {
	text []byte
	cut  bool
}

const tailSize = 1 << 20

func (t *tail) Write(data []byte) (int, error) {
	t.text = append(t.text, data...)
	if len(t.text) > 2*tailSize {
		t.text, t.cut = append(t.text[:0], t.text[len(t.text)-tailSize:]...), true
	}
	return len(data), nil
}

func (t *tail) String() string {
	if !t.cut {
		return string(t.text)
	}
	_, wholeLines, _ := strings.Cut(string(t.text[len(t.text)-tailSize:]), "\n")
	return "(earlier lines are left out)\n" + wholeLines
}
