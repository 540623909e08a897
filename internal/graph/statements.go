package graph

import "github.com/desgen/desgen/ir"

const together = "once for the group"

// handler is a block that a waiting statement runs on some occasion.
type handler struct {
	occasion string
	body     []ir.Stmt
}

func (s speller) handlers(stmt ir.Stmt) []handler {
	var all []handler
	add := func(occasion string, h *ir.Handler) {
		if h != nil {
			all = append(all, handler{occasion, h.Body})
		}
	}
	switch st := stmt.(type) {
	case *ir.Wait:
		add(s.phrase("on timeout", st.Timeout), st.OnTimeout)
		add("on interrupt", st.OnInterrupt)
	case *ir.Request:
		add("on full", st.OnFull)
		add(s.phrase("on timeout", st.Timeout), st.OnTimeout)
		add("on preempt", st.OnPreempt)
	case *ir.Meet:
		add(s.phrase("on timeout", st.Timeout), st.OnTimeout)
	}
	return all
}

func requestWord(r *ir.Request) string {
	if r.IsUse {
		return "use"
	}
	return "seize"
}

func meetingWord(m *ir.Meet) string {
	if sides := m.Rendezvous.Type().Of.(*ir.Rendezvous).Sides; sides != nil {
		return "match as " + sides[m.Side]
	}
	return "gather"
}

// action spells a statement that takes no time. It is empty for one that says nothing about the system.
func (s speller) action(stmt ir.Stmt) string {
	switch st := stmt.(type) {
	case *ir.Let:
		if s[st.Local] == nil {
			return s.phrase("let "+st.Local.Name+" =", st.Value)
		}
	case *ir.Assign:
		return s.phrase("set "+s.text(st.Target)+" =", st.Value)
	case *ir.Schedule:
		if st.Routine.IsProcess {
			return "start " + st.Routine.Name + " " + s.timing(st)
		}
		return "schedule " + st.Routine.Name + " " + s.timing(st)
	case *ir.Cancel:
		return "cancel " + st.Routine.Name
	case *ir.Call:
		return "call " + st.Routine.Name
	case *ir.Interrupt:
		return "interrupt " + st.Process.Name
	case *ir.Reprioritize:
		return s.phrase("reprioritize "+st.Process.Name+" to", st.Priority)
	case *ir.Jockey:
		return s.phrase("jockey", st.From) + s.phrase(" to", st.To)
	case *ir.Enter:
		return s.phrase("enter", st.List)
	case *ir.Leave:
		return s.phrase("leave", st.List)
	case *ir.Rerank:
		return s.phrase("rerank", st.List)
	case *ir.Destroy:
		return s.phrase("destroy", st.Entity)
	case *ir.Record:
		return s.phrase("record", st.Target)
	case *ir.Stop:
		return "stop"
	}
	return ""
}
