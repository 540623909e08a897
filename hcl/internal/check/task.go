package check

import (
	"slices"
	"strings"

	"github.com/desgen/desgen/hcl/internal/source"
)

// task is a part of a declaration that is checked when it is first needed, so
// that declarations may come in any order. Tasks end after all that they need.
type task struct {
	name    string
	run     func()
	mend    string // for a circle through it, if there is a particular way out
	started bool
	done    bool
	circled bool
}

// need runs t, which may be nil, unless it has run. It returns false if t
// needs itself, by way of what is written at.
func (c *checker) need(t *task, at source.Span) bool {
	switch {
	case t == nil || t.done:
		return true
	case t.started:
		c.reportCircle(t, at)
		return false
	}
	t.started = true
	c.running = append(c.running, t)
	t.run()
	c.running = c.running[:len(c.running)-1]
	t.done = true
	return true
}

func (c *checker) reportCircle(t *task, at source.Span) {
	if t.circled {
		return
	}
	t.circled = true
	const longest = 8
	mend := "Nothing can be worked out from itself. For repetition, use a `while` or `for` statement, or a `for` expression."
	var names []string
	for _, step := range c.running[slices.Index(c.running, t):] {
		names = append(names, step.name)
		if step.mend != "" {
			mend = step.mend
		}
	}
	summary := quote(t.name) + " depends on itself"
	if len(names) > longest {
		names = append(names[:longest], "…")
	}
	if len(names) > 1 {
		summary += ": " + strings.Join(append(names, t.name), " → ")
	}
	c.Error(at, summary, mend)
}
