package process

import "github.com/desgen/desgen/runtime/internal/kernel"

// ReadyLine holds the processes that can go on, in the order in which that happened.
// There is seldom more than one, so the first is kept apart.
type ReadyLine struct {
	first Resumption // or 0
	rest  kernel.Ring[Resumption]
}

// Reset empties the line.
func (l *ReadyLine) Reset() {
	l.first = 0
	l.rest.Reset()
}

// Any reports whether a process is ready.
func (l *ReadyLine) Any() bool { return l.first != 0 }

// Append adds a process at the back.
func (l *ReadyLine) Append(next Resumption) {
	if l.first == 0 {
		l.first = next
	} else {
		l.appendBehind(next)
	}
}

//go:noinline
func (l *ReadyLine) appendBehind(next Resumption) { l.rest.Append(next) }

// Pop removes the first process, which must be there.
func (l *ReadyLine) Pop() Resumption {
	next := l.first
	if l.first = 0; l.rest.Len() > 0 {
		l.first = l.rest.Pop()
	}
	return next
}
