package mainloop

import (
	"strconv"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// writeKinds numbers and describes all that a notice or a task can name.
func writeKinds(g *emit.Generator) []string {
	var kinds, infos []string
	for _, e := range g.Calendar.Kinds {
		kinds, infos = append(kinds, g.EventKind(e.Event)), append(infos, "{"+Commas(kindInfo(g, e)...)+"}")
	}
	for _, list := range g.Calendar.TimedDelays {
		kinds, infos = append(kinds, g.TimeoutKind(list)), append(infos, "{Kind: "+g.TimeoutKind(list)+"}")
	}
	code := []string{Commented("notice is an entry in the future-event list.") + "type notice = " + g.Calendar.Form}
	kinds = append(kinds, "kindCount")
	kinds[0] += " eventKind = iota + 1"
	code = append(code, Commented("The kinds of notice"+OnlyIf(g.HasProcesses(), ", and of step at which a process can resume")+".")+Constants(kinds...))
	return append(code, Commented("kinds describes each kind, for traces and messages"+OnlyIf(g.HasProcesses(), ", and for waits that are cut short")+".")+
		"var kinds = kindTable(kindList)",
		Commented("kindList has them as declared. In a trace, a name that repeats gets a number, as in after_wait_2.")+"var kindList = "+Rows("[]kindInfo", infos...))
}

func kindInfo(g *emit.Generator, e *plan.Event) []string {
	fields := []string{"Kind: " + g.EventKind(e.Event), "Name: " + strconv.Quote(e.Label), "At: " + g.EventPlace(e.Event)}
	if !e.IsStep() {
		return fields
	}
	fields = append(fields, "Process: "+strconv.Quote(e.Owner))
	s := e.After
	if s == nil {
		return fields
	}
	if held := g.Waits[s.At].Holds; held != nil {
		fields = append(fields, "Holds: "+strconv.Quote(held.Name))
	}
	for i, handler := range []*ir.Event{s.OnTimeout, s.OnInterrupt, s.OnPreempt} {
		if handler != nil {
			fields = append(fields, []string{"OnTimeout", "OnInterrupt", "OnPreempt"}[i]+": "+g.EventKind(handler))
		}
	}
	request, isRequest := s.Wait.(*ir.Request)
	own := g.Waits[s.At].Resource
	if own != nil && own.Plain {
		fields = append(fields, "Queue: "+strconv.Quote(own.Name))
	}
	asksScheduler := isRequest && (own == nil || own.Evicts)
	return append(fields, OnlyIf(asksScheduler && request.IsUse, "IsUse: true"), OnlyIf(asksScheduler && s.OnFull != nil, "HasOnFull: true"),
		OnlyIf(s.Together != nil, "HasTogether: true"))
}
