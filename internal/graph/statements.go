package graph

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/desgen/desgen/ir"
)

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
	case *ir.Print, *ir.Assert:
	default:
		return s.plainly(stmt)
	}
	return ""
}

// plainly spells a statement that needs no words of its own: its keyword, and then its first operand, which is what it acts on.
func (s speller) plainly(stmt ir.Stmt) string {
	mustBeFlat(stmt)
	operands := ir.Operands(stmt)
	if len(operands) == 0 || operands[0] == nil {
		return keywordOf(stmt)
	}
	return s.phrase(keywordOf(stmt), operands[0])
}

// keywordOf goes by the name of the statement's type.
func keywordOf(stmt ir.Stmt) string { return strings.ToLower(reflect.TypeOf(stmt).Elem().Name()) }

// mustBeFlat refuses to leave out the statements inside one that has no picture of its own.
func mustBeFlat(stmt ir.Stmt) {
	if len(ir.Bodies(stmt)) > 0 {
		panic(fmt.Sprintf("graph: no picture for the statements inside %T", stmt))
	}
}
