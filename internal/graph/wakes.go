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
	changers, emptiers := b.changes.nodesOf(), b.emptied.nodesOf()
	for _, to := range b.nodes {
		via := map[string][]string{}
		noteShared(via, reads[to.id], changers)
		noteShared(via, b.sleepers[to.id], emptiers)
		// An activity or a delay is always looked at again after its own turn.
		if to.kind != processNode {
			delete(via, to.id)
		}
		for from, names := range via {
			slices.Sort(names)
			b.connect(from, to.id, wakes, "wakes via "+strings.Join(slices.Compact(names), ", "))
		}
	}
}

// nodesOf turns e around.
func (e effects) nodesOf() map[*ir.Named][]string {
	nodes := map[*ir.Named][]string{}
	for id, set := range e {
		for what := range set {
			nodes[what] = append(nodes[what], id)
		}
	}
	return nodes
}

// noteShared adds the name of each watched thing to the nodes that change it.
func noteShared(via map[string][]string, watched map[*ir.Named]bool, changers map[*ir.Named][]string) {
	for what := range watched {
		for _, from := range changers[what] {
			via[from] = append(via[from], what.Name)
		}
	}
}
