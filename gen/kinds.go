package gen

import (
	"strconv"

	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// writeKinds numbers and describes all that a notice or a task can name.
func (g *generator) writeKinds() []string {
	var kinds, infos []string
	for _, e := range g.Calendar.Kinds {
		kinds, infos = append(kinds, g.eventKind(e.Event)), append(infos, "{"+commas(g.kindInfo(e)...)+"}")
	}
	for _, list := range g.Calendar.TimedDelays {
		kinds, infos = append(kinds, g.timeoutKind(list)), append(infos, "{Kind: "+g.timeoutKind(list)+"}")
	}
	code := []string{commented("notice is an entry in the future-event list.") + "type notice = " + g.Calendar.Form}
	kinds = append(kinds, "kindCount")
	kinds[0] += " eventKind = iota + 1"
	code = append(code, commented("The kinds of notice"+onlyIf(g.HasProcesses(), ", and of step at which a process can resume")+".")+constants(kinds...))
	return append(code, commented("kinds describes each kind, for traces and messages"+onlyIf(g.HasProcesses(), ", and for waits that are cut short")+".")+
		"var kinds = kindTable(kindList)",
		commented("kindList has them in any order.")+"var kindList = "+rows("[]kindInfo", infos...))
}

func (g *generator) kindInfo(e *plan.Event) []string {
	fields := []string{"Kind: " + g.eventKind(e.Event), "Name: " + strconv.Quote(e.Label), "At: " + g.eventPlace(e.Event)}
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
			fields = append(fields, []string{"OnTimeout", "OnInterrupt", "OnPreempt"}[i]+": "+g.eventKind(handler))
		}
	}
	request, isRequest := s.Wait.(*ir.Request)
	own := g.Waits[s.At].Resource
	if own != nil && own.Plain {
		fields = append(fields, "Queue: "+strconv.Quote(own.Name))
	}
	asksScheduler := isRequest && (own == nil || own.Evicts)
	return append(fields, onlyIf(asksScheduler && request.IsUse, "IsUse: true"), onlyIf(asksScheduler && s.OnFull != nil, "HasOnFull: true"),
		onlyIf(s.Together != nil, "HasTogether: true"))
}
