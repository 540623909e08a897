// Package graph draws a model: who sets off whom, and the flow of each process.
//
// A Diagram holds no place in the source and is ordered by names, so that its
// text changes only where the model's meaning does.
package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/desgen/desgen/ir"
)

// Diagram is a picture in no particular format.
type Diagram struct{ panels []*panel }

// panel is the event graph, or the flow of one process. No edge leaves it.
type panel struct {
	id    string
	title []string
	nodes []node
	edges []edge
}

type node struct {
	id    string
	kind  nodeKind
	lines []string
}

type edge struct {
	from, to string
	kind     edgeKind
	lines    []string
}

type nodeKind uint8

const (
	startNode nodeKind = iota // init, a source, or either end of a process
	eventNode
	processNode
	waitNode
	resourceNode
	choiceNode
	actionNode
)

// fills are pale, so that black text reads on them in any theme.
var fills = [...]string{
	startNode: "#e2f0d9", eventNode: "#dce9f9", processNode: "#e7e0f5", waitNode: "#fff3cd",
	resourceNode: "#fde2d0", choiceNode: "#eeeeee", actionNode: "#ffffff",
}

type edgeKind uint8

const (
	leadsTo edgeKind = iota
	calls
	wakes
	breaksOff // a cancel or an interrupt
	diverts   // to a handler
)

// Whole is the event graph, and then each process by name.
func Whole(m *ir.Model) Diagram {
	whole, ids := Events(m), identifiers{}
	for _, process := range processes(m) {
		whole.panels = append(whole.panels, flowOf(process, ids))
	}
	return whole
}

// Events is the event graph alone.
func Events(m *ir.Model) Diagram { return Diagram{[]*panel{eventGraph(m)}} }

// Process is the flow of one process alone.
func Process(m *ir.Model, name string) (Diagram, error) {
	var names []string
	for _, process := range processes(m) {
		if process.Name == name {
			return Diagram{[]*panel{flowOf(process, identifiers{})}}, nil
		}
		names = append(names, process.Name)
	}
	return Diagram{}, fmt.Errorf("there is no process %q; the model has %s", name, cmp.Or(strings.Join(names, ", "), "none"))
}

func processes(m *ir.Model) []*ir.Routine {
	return slices.DeleteFunc(byName(ir.All[*ir.Routine](m)), func(r *ir.Routine) bool { return !r.IsProcess })
}

func byName[D ir.Declaration](declarations []D) []D {
	return slices.SortedFunc(slices.Values(declarations), func(a, b D) int { return strings.Compare(a.Header().Name, b.Header().Name) })
}

// identifiers are the ids that are taken, each with the last number that was put after it.
type identifiers map[string]int

// claim makes an id of ASCII letters, digits and _. Its first word is ours, so it is no keyword of either format.
func (taken identifiers) claim(words ...string) string {
	var plain strings.Builder
	for _, r := range strings.Join(words, "_") {
		if r == '_' || r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
			plain.WriteRune(r)
		} else {
			fmt.Fprintf(&plain, "u%04x", r)
		}
	}
	stem := plain.String()
	id := stem
	for taken[id] > 0 {
		taken[stem]++
		id = stem + "_" + strconv.Itoa(taken[stem])
	}
	taken[id] = 1
	return id
}
