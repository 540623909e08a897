package graph

import (
	"slices"
	"strings"

	"github.com/desgen/desgen/ir"
)

// effects holds a set of states, lists and the like for each node.
type effects map[string]map[*ir.Named]bool

func (e effects) note(id string, what *ir.Named) {
	if e[id] == nil {
		e[id] = map[*ir.Named]bool{}
	}
	e[id][what] = true
}

// wakeWatchers joins each node to those that wait on something that it changes.
func (b *eventBuilder) wakeWatchers(program *ir.Program) {
	reads := effects{}
	for _, watch := range program.Watches {
		for what := range watch.Reads.Changing {
			reads.note(b.ids[watch.Origin.Header()], what)
		}
	}
	for _, to := range b.nodes {
		if reads[to.id] == nil && b.sleepers[to.id] == nil {
			continue
		}
		for _, from := range b.nodes {
			// An activity or a delay is always looked at again after its own turn.
			if from.id == to.id && to.kind != processNode {
				continue
			}
			names := slices.Concat(shared(b.changes[from.id], reads[to.id]), shared(b.emptied[from.id], b.sleepers[to.id]))
			if slices.Sort(names); len(names) > 0 {
				b.connect(from.id, to.id, wakes, "wakes via "+strings.Join(slices.Compact(names), ", "))
			}
		}
	}
}

func shared(changed, watched map[*ir.Named]bool) []string {
	var names []string
	for what := range watched {
		if changed[what] {
			names = append(names, what.Name)
		}
	}
	return names
}
