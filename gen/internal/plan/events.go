package plan

import (
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/internal/annex"
	"github.com/desgen/desgen/ir"
)

// Event says how an event, or a step of a process, is named and reached.
type Event struct {
	*ir.Event

	// Pattern and Owner are what its Go names are made from. Label is its name
	// in a trace, but for a number that the simulator adds to one that repeats.
	Pattern, Owner, Label string
	// Occasion says when a step runs, as in `when its use of "desk" is over`.
	Occasion string

	// HasKind is set if a notice or a task can name it, and HasNotices if a notice can.
	HasKind, HasNotices bool
	// HasSlot is set if its one notice has a field, and stays out of the calendar.
	HasSlot bool
	// Cancelled is set if a notice can cease to count.
	Cancelled bool
	// HasTicket is set if a notice keeps its arguments beside the calendar.
	HasTicket bool
	// Prioritised is set if some schedule gives it a priority.
	Prioritised bool
	// Wakes is set for a step that must first note that its task is running.
	Wakes bool
	// Forwards is set for a step that only ends its process or goes to another, and so needs no method.
	Forwards bool
}

// IsStep reports whether it is a step of a process, rather than its start or an event.
func (e *Event) IsStep() bool { return e.Process != nil && e.Routine == nil }

// TimesOut reports whether it follows a wait with a timeout.
func (e *Event) TimesOut() bool { return e.After != nil && e.After.OnTimeout != nil }

// Calendar says what the event lists need.
type Calendar struct {
	// Kinds are the events that have one, in the order declared.
	Kinds []*Event
	// Slotted are those with a slot. With AllSlotted the calendar stays empty.
	Slotted    []*Event
	AllSlotted bool
	// TimedDelays are the delays with a timeout, and TimedWaits the steps that follow a wait with one.
	TimedDelays []*ir.List
	TimedWaits  []*Event
	// Cancels is set if a notice in the calendar can cease to count.
	Cancels bool
	// Form is the support code's smallest form of notice that serves.
	Form string
}

// HasTimeouts reports whether anything can time out.
func (c *Calendar) HasTimeouts() bool { return len(c.TimedDelays)+len(c.TimedWaits) > 0 }

// mostSlots is how many notices are still quicker to compare one by one than to keep in the calendar.
const mostSlots = 4

func (p *Plan) planEvents() {
	p.Events, p.Routines = map[*ir.Event]*Event{}, map[*ir.Routine]*Event{}
	c := &p.Calendar
	for _, lowered := range slices.Concat(p.Program.Init, p.Program.Events) {
		e := p.newEvent(lowered)
		p.Events[lowered] = e
		if e.Routine != nil {
			p.Routines[e.Routine] = e
		}
		if e.HasKind {
			c.Kinds = append(c.Kinds, e)
		}
		if e.TimesOut() {
			c.TimedWaits = append(c.TimedWaits, e)
		}
		c.Cancels = c.Cancels || e.Cancelled
	}
	p.Program.Inspect(func(node ir.Node) bool {
		if s, ok := node.(*ir.Schedule); ok && s.Priority != nil && p.Usage.NoticePriorities {
			p.Routines[s.Routine].Prioritised = true
		}
		return true
	})
	c.TimedDelays = slices.DeleteFunc(ir.All[*ir.List](p.Model), func(list *ir.List) bool { return list.Timeout == nil })
	p.chooseSlots()
	p.chooseForm()
	p.nameSteps()
	p.numberLabels()
}

func (p *Plan) newEvent(lowered *ir.Event) *Event {
	e := &Event{Event: lowered, Pattern: strings.TrimSpace("init " + lowered.Role), Label: "init"}
	if e.Origin != nil {
		e.Owner, e.Pattern, e.Label = e.Origin.Header().Name, "%", e.Origin.Header().Name
	}
	if e.Origin != nil && e.Role != "" {
		e.Pattern, e.Label = "% · "+e.Role, e.Owner+"."+strings.ReplaceAll(e.Role, " ", "_")
	}
	if e.IsStep() {
		p.planStep(e)
		return e
	}
	r := e.Routine
	e.HasNotices, e.HasKind = p.Usage.Scheduled[r], p.Usage.Scheduled[r]
	if e.HasNotices {
		e.Cancelled = len(p.Usage.Cancels[r]) > 0
		e.HasTicket = e.Cancelled || len(r.Args) > 1 || len(r.Args) == 1 && !fitsWord(r.Args[0].Type)
	}
	return e
}

func fitsWord(t ir.Type) bool { return t.Depth == 0 && t.Kind != ir.ResourceKind }

func (p *Plan) planStep(e *Event) {
	process, isFirst := p.Processes[e.Process.Routine], e.Event == e.Process.First
	// The first step stands for its process when the caller gives up.
	e.HasKind = e.Resumed || isFirst && process.Abandoned
	if wait, ok := waitBefore(e).(*ir.Wait); ok {
		e.HasNotices, e.Cancelled = wait.For != nil, p.Waits[wait.At].Cuttable
		e.Wakes = e.Cancelled || e.HasNotices && process.Wakes
		if label := annex.LabelOf(wait); label != "" {
			e.Label = e.Owner + ".after_" + label
		}
	}
	if len(e.Body) == 1 && !e.Wakes {
		switch only := e.Body[0].(type) {
		case *ir.End:
			e.Forwards = true
		case *ir.Goto:
			e.Forwards = !only.Bounce && !strings.HasPrefix(e.Role, "loop")
		}
	}
}

func waitBefore(e *Event) ir.Stmt {
	if e.After == nil {
		return nil
	}
	return e.After.Wait
}

// chooseSlots gives fields of their own to the sources, and to all else if that leaves the calendar empty.
func (p *Plan) chooseSlots() {
	c := &p.Calendar
	var sources, others []*Event
	for _, e := range c.Kinds {
		switch {
		case e.Origin.Keyword() == "source" && !e.Cancelled:
			sources = append(sources, e)
		case e.HasNotices:
			others = append(others, e)
		}
	}
	count := len(sources) + len(others)
	c.AllSlotted = 0 < count && count <= mostSlots && p.Program.LoneNotices()
	switch {
	case c.AllSlotted:
		c.Slotted = slices.Concat(others, sources)
	case len(sources) <= mostSlots:
		c.Slotted = sources
	}
	for _, e := range c.Slotted {
		e.HasSlot = true
	}
}

func (p *Plan) chooseForm() {
	c := &p.Calendar
	carries := func(e *Event) bool { return e.IsStep() || e.HasTicket || len(e.Routine.Args) > 0 }
	switch {
	case p.Usage.NoticePriorities:
		c.Form = "priorityNotice"
	case p.Shifts || c.HasTimeouts() || slices.ContainsFunc(c.Kinds, carries):
		c.Form = "wordNotice"
	default:
		c.Form = "bareNotice"
	}
}

// numberLabels leaves to the simulator the numbers that it would give itself.
func (p *Plan) numberLabels() {
	seen := map[string]int{}
	for _, e := range p.Calendar.Kinds {
		stem := e.Label[:max(0, strings.LastIndex(e.Label, "_"))]
		if e.IsStep() && seen[stem] > 0 && e.Label == stem+"_"+strconv.Itoa(seen[stem]+1) {
			e.Label = stem
		}
		seen[e.Label]++
	}
}
