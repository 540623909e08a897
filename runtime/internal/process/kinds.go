package process

import (
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

// Resumption names a step of a process, and the frame that holds its locals.
type Resumption uint64

// ResumeAt makes a Resumption.
func ResumeAt(step kernel.EventKind, frame kernel.SlotID) Resumption {
	return Resumption(frame)<<32 | Resumption(step)
}

// Kind is the step.
func (r Resumption) Kind() kernel.EventKind { return kernel.EventKind(r) }

// Frame is the frame's slot.
func (r Resumption) Frame() kernel.SlotID { return kernel.SlotID(r >> 32) }

// KindInfo describes an event, or a step of a process and the wait before it.
type KindInfo struct {
	Kind kernel.EventKind
	Name string // in a trace
	At   fault.Place

	Process string // that a step belongs to
	// These name a resource that is held, or queued for, without a claim.
	Holds, Queue string
	// The steps that follow if the wait does not run its course, or 0.
	OnTimeout, OnInterrupt, OnPreempt kernel.EventKind
	IsUse, HasOnFull, HasTogether     bool
}

// KindTable indexes descriptions by kind. It numbers the names that repeat, so that
// a new wait changes no other line of the table in the source.
func KindTable(infos []KindInfo) []KindInfo {
	table, seen, given := make([]KindInfo, len(infos)+1), map[string]int64{}, map[string]bool{}
	for _, info := range infos {
		given[info.Name] = true
	}
	for _, info := range infos {
		name := info.Name
		seen[name]++
		for seen[name] > 1 {
			info.Name = name + "_" + fault.IntText(seen[name])
			if !given[info.Name] {
				break
			}
			seen[name]++
		}
		table[info.Kind] = info
	}
	return table
}

// EachLeft describes what is left at the end of a run, given a count for each kind
// of the notices pending or the tasks waiting.
func EachLeft(kinds []KindInfo, counts []int64, positions []fault.Position, note func(what string, count int64)) {
	for kind, count := range counts {
		switch info := &kinds[kind]; {
		case count == 0:
		case info.Process != "":
			note(waitingText(info.Process, positions[info.At]), count)
		default:
			note(info.Name+" still to come", count)
		}
	}
}

func waitingText(name string, at fault.Position) string {
	statement := strings.Trim(strings.TrimSuffix(strings.TrimSpace(at.Text), "{}"), " {")
	return name + " waiting at " + at.File + ":" + fault.IntText(int64(at.Line)) + " (" + statement + ")"
}
