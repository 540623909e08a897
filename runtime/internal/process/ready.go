package process

import "github.com/desgen/desgen/runtime/internal/kernel"

// ReadyLine holds the tasks that can go on, in the order in which that happened.
// There is seldom more than one, so the first is kept apart.
type ReadyLine struct {
	first *Task // or nil
	rest  kernel.Ring[*Task]
}

func (l *ReadyLine) reset() {
	l.first = nil
	l.rest.Reset()
}

// Any reports whether a task is ready.
func (l *ReadyLine) Any() bool { return l.first != nil }

// Append adds a task at the back.
func (l *ReadyLine) Append(t *Task) {
	t.state = taskReady
	if l.first == nil {
		l.first = t
	} else {
		l.appendBehind(t)
	}
}

//go:noinline
func (l *ReadyLine) appendBehind(t *Task) { l.rest.Append(t) }

// Pop removes the first task, which must be there.
func (l *ReadyLine) Pop() *Task {
	t := l.first
	l.first = nil
	if l.rest.Len() > 0 {
		l.first = l.rest.Pop()
	}
	return t
}
