package graph

import (
	"cmp"
	"slices"
	"strings"

	"github.com/desgen/desgen/ir"
)

// eventBuilder makes the event graph.
type eventBuilder struct {
	panel
	ids     map[*ir.Named]string
	aliases aliases
	// changes holds what each node changes, and emptied the lists that it takes entities out of.
	changes, emptied effects
	sleepers         effects // the lists that each process sleeps in
}

func eventGraph(m *ir.Model) *panel {
	b := &eventBuilder{
		panel: panel{id: "events", title: label(m.Name)},
		ids:   map[*ir.Named]string{}, aliases: aliasesOf(m), changes: effects{}, emptied: effects{}, sleepers: effects{},
	}
	declarations, taken := byName(m.Declarations), identifiers{}
	for _, d := range declarations {
		b.ids[d.Header()] = taken.claim(d.Keyword(), d.Header().Name)
	}
	if len(m.Init) > 0 {
		b.add("init", startNode, "init")
		b.routine("init", m.Init)
	}
	for _, d := range declarations {
		id := b.ids[d.Header()]
		switch d := d.(type) {
		case *ir.Source:
			b.source(id, d)
		case *ir.Routine:
			b.eventOrProcess(id, d)
		case *ir.Activity:
			b.activity(id, d, taken)
		case *ir.List:
			b.delay(id, d)
		case *ir.Resource:
			b.resource(id, d)
		case *ir.Rendezvous:
			b.add(id, resourceNode, "rendezvous "+d.Name, speller{}.phrase("size", d.Size), strings.Join(d.Sides, " + "))
		case *ir.Param, *ir.Scenario, *ir.Constant, *ir.Input, *ir.Enum, *ir.Entity, *ir.State, *ir.Function,
			*ir.Counter, *ir.Tally, *ir.Histogram, *ir.Output, *ir.Invariant: // these set nothing off
		default:
			b.plainly(id, d)
		}
	}
	b.wakeWatchers(ir.Lower(m))
	// Layouts follow this order, so they begin where the model does.
	slices.SortStableFunc(b.nodes, func(x, y node) int { return cmp.Compare(min(x.kind, eventNode), min(y.kind, eventNode)) })
	slices.SortFunc(b.edges, compareEdges)
	b.edges = slices.CompactFunc(b.edges, func(x, y edge) bool { return compareEdges(x, y) == 0 })
	return &b.panel
}

func compareEdges(a, b edge) int {
	return cmp.Or(strings.Compare(a.from, b.from), strings.Compare(a.to, b.to), cmp.Compare(a.kind, b.kind), slices.Compare(a.lines, b.lines))
}

func (p *panel) add(id string, kind nodeKind, phrases ...string) {
	p.nodes = append(p.nodes, node{id, kind, label(phrases...)})
}

func (p *panel) connect(from, to string, kind edgeKind, phrases ...string) {
	p.edges = append(p.edges, edge{from, to, kind, label(phrases...)})
}

// plainly draws a declaration that needs no picture of its own: a box, with
// edges to the resources that its settings name and for what its statements do.
func (b *eventBuilder) plainly(id string, d ir.Declaration) {
	b.add(id, actionNode, d.Keyword()+" "+d.Header().Name)
	var body []ir.Stmt
	alone := ir.Model{Declarations: []ir.Declaration{d}}
	alone.Inspect(func(node ir.Node) bool {
		switch n := node.(type) {
		case ir.Stmt:
			body = append(body, n)
		case ir.Expr:
			for _, resource := range b.aliases.resources(n) {
				b.connect(id, b.ids[resource], leadsTo)
				b.changes.note(id, resource)
			}
		}
		return false
	})
	b.routine(id, body)
}

func (b *eventBuilder) eventOrProcess(id string, r *ir.Routine) {
	if r.IsProcess {
		b.add(id, processNode, "process "+signature(r))
	} else {
		b.add(id, eventNode, signature(r))
	}
	b.changes.note(id, &r.Named) // one fewer is pending
	b.routine(id, r.Body)
}

func (b *eventBuilder) source(id string, source *ir.Source) {
	s, rows := speller{}, ""
	if source.From != nil {
		rows = "from " + source.From.Name
	}
	b.add(id, startNode, "source "+source.Name, rows, s.phrase("at", source.Time), s.phrase("every", source.Every),
		s.phrase("rate", source.Rate), s.phrase("first", source.First), s.phrase("limit", source.Limit))
	b.connect(id, b.ids[&source.Start.Named], leadsTo, s.phrase("batch", source.Batch))
	b.evaluates(id, append(ir.Values(source.With), source.Batch, source.Every)...)
}

func (b *eventBuilder) activity(id string, a *ir.Activity, taken identifiers) {
	s := speller{}
	b.add(id, waitNode, "activity "+a.Name, s.phrase("when", a.Condition))
	b.routine(id, a.Begin)
	if a.Duration != nil {
		end := taken.claim("finish", a.Name)
		b.add(end, eventNode, "end of "+a.Name)
		b.connect(id, end, leadsTo, s.phrase("after", a.Duration))
		b.evaluates(id, a.Duration)
		b.routine(end, a.End)
	}
}

// endsStays reports whether a list acts by itself, and so has a node.
func endsStays(list *ir.List) bool { return list.Then != nil || list.OnTimeout != nil }

func (b *eventBuilder) delay(id string, list *ir.List) {
	if !endsStays(list) {
		return
	}
	s := speller{}
	b.add(id, waitNode, "delay "+list.Name, s.phrase("until", list.Until))
	if list.Then != nil {
		b.connect(id, b.ids[&list.Then.Named], leadsTo)
	}
	if list.OnTimeout != nil {
		b.connect(id, b.ids[&list.OnTimeout.Named], diverts, s.phrase("on timeout", list.Timeout))
	}
	b.takesFrom(id, &list.Named)
}

func (b *eventBuilder) resource(id string, r *ir.Resource) {
	s, capacity := speller{}, "unlimited"
	if r.Capacity != nil {
		capacity = s.phrase("capacity", r.Capacity)
	}
	b.add(id, resourceNode, "resource "+r.Name, s.phrase("family of", r.Count), capacity)
	if r.Durations != nil {
		b.changes.note(id, &r.Named)
	}
}
