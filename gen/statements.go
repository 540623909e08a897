package gen

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// block writes statements. If they are the last of their function, they need no return.
func (b *body) block(statements []ir.Stmt, last bool) {
	for i, statement := range statements {
		ends := ir.Ends(statements[i:i+1]) || loopsForEver(statement)
		b.statement(statement, last && (ends || i == len(statements)-1))
		if ends {
			return
		}
	}
}

func loopsForEver(statement ir.Stmt) bool {
	switch s := statement.(type) {
	case *ir.Block:
		return slices.ContainsFunc(s.Body, loopsForEver)
	case *ir.If:
		stuck := func(body []ir.Stmt) bool { return ir.Ends(body) || slices.ContainsFunc(body, loopsForEver) }
		return stuck(s.Then) && stuck(s.Else)
	case *ir.While:
		always, ok := s.Condition.(*ir.Bool)
		return ok && always.Value && !breaks(s.Body)
	}
	return false
}

// breaks reports whether the body of a loop can reach a break of that loop.
func breaks(body []ir.Stmt) bool {
	for i, statement := range body {
		switch statement.(type) {
		case *ir.Break:
			return true
		case *ir.Block, *ir.If:
			if slices.ContainsFunc(ir.Bodies(statement), breaks) {
				return true
			}
		}
		if ir.Ends(body[i:i+1]) || loopsForEver(statement) {
			break
		}
	}
	return false
}

func (b *body) statement(statement ir.Stmt, last bool) {
	g := b.g
	switch s := statement.(type) {
	case *ir.Let:
		b.let(s.Local, s.Value)
	case *ir.Assign:
		b.assign(s)
	case *ir.Schedule:
		b.schedule(s)
	case *ir.Cancel:
		b.cancel(s)
	case *ir.Call:
		args := b.arguments(s.Routine, s.With, b.operands(ir.Values(s.With)...))
		b.invoke(s.Routine, s.At, func() { b.do(call(g.eventMethod(g.Routines[s.Routine].Event), args...)) })
	case *ir.Launch:
		b.run(s.Routine, b.arguments(s.Routine, s.With, b.operands(ir.Values(s.With)...))...)
		if g.Usage.Stops && !last {
			b.guard("s.clock.Ended()", "return")
		}
	case *ir.Count:
		b.do(g.member("% count", s.Of) + "++")
	case *ir.Enter:
		b.do(b.listCall("enter", s.List, s.Entity, s.At))
	case *ir.Leave:
		b.do(b.listCall("leave", s.List, s.Entity, s.At))
	case *ir.Rerank:
		b.rerank(s)
	case *ir.Destroy:
		b.do(call(g.member("destroy %", s.Entity.Type().Of), b.expr(s.Entity).text, b.place("destroy", s.At)))
	case *ir.Record:
		b.record(s)
	case *ir.Print:
		b.do(call("s.clock.Plan.Print", b.text("", s.Text)))
	case *ir.Assert:
		b.when(not(b.expr(s.Condition)), func() {
			b.do(call("fail", b.place("assert", s.At), b.text("assertion failed"+onlyIf(len(s.Message) > 0, ": "), s.Message)))
		})
	case *ir.Stop:
		b.do("s.clock.Stop()")
	case *ir.Block:
		b.block(s.Body, last)
	case *ir.If:
		b.ifElse(s, last)
	case *ir.While:
		b.while(s)
	case *ir.For:
		b.each(s.Over, s.Item, false, func() { b.turn(s.At, s.Body) })
	case *ir.Break:
		b.do("break")
	case *ir.Return:
		b.leave(last)
	case *ir.Release:
		b.release(s)
	case *ir.Vacate:
		b.vacate(s)
	case *ir.Interrupt:
		b.interrupt(s)
	case *ir.Reprioritize:
		b.reprioritize(s)
	case *ir.Jockey:
		b.jockey(s)
	case *ir.Goto, *ir.Suspend, *ir.Dismiss, *ir.Join, *ir.End:
		b.endStep(s)
		b.leave(last)
	default:
		panic(fmt.Sprintf("gen: no translation of %T", s))
	}
}

func (b *body) leave(last bool) {
	if !last {
		b.do("return")
	}
}

func (b *body) let(local *ir.Local, value ir.Expr) {
	if !b.g.Mentioned[local] && b.canSkip(value) {
		return
	}
	first := b.g.own(b.g.Usage.EditedLocals[local] && !b.g.isCopied(value), local.Type, b.expr(value))
	if b.inFrame(local) {
		b.do(b.locals[local].name + " = " + first.text)
	} else {
		b.declare(local, first)
	}
}

func (b *body) inFrame(local *ir.Local) bool {
	return b.step != nil && slices.Contains(b.step.Process.Frame, local)
}

// canSkip reports whether a value that nobody wants need not be evaluated.
func (b *body) canSkip(value ir.Expr) bool {
	switch e := value.(type) {
	case *ir.LocalRef:
		return b.inFrame(e.Local)
	case *ir.Remaining:
		return true
	}
	return plan.IsLiteral(value)
}

func (b *body) assign(s *ir.Assign) {
	g := b.g
	kept := func(value code) string {
		return g.own(g.isEdited(s.Target) && !g.isCopied(s.Value), s.Value.Type(), b.number(s.Value, value, "value")).text
	}
	switch target := s.Target.(type) {
	case *ir.LocalRef:
		b.store(b.locals[target.Local].name, s.Value, kept(b.expr(s.Value)))
	case *ir.StateRef:
		values := b.operands(target.Index, s.Value)
		index := ""
		if target.Index != nil {
			index = b.checkedIndex(target.State, values[0], target.At)
		}
		b.setState(s, index, kept(values[1]))
		return
	case *ir.Field:
		values := b.operands(target.Entity, s.Value)
		if changesCrowds(s.Value) || len(g.Watchers[&target.Attribute.Named]) > 0 {
			values[0] = b.once("target", target.Entity.Type(), values[0])
		}
		if changesCrowds(s.Value) { // a new entity may move the one that is assigned to
			values[1] = b.hold("assigned", s.Value.Type(), values[1])
		}
		b.do(b.attribute(target, values[0]) + " = " + kept(values[1]))
		b.attributeChanged(target.Attribute, values[0].text)
		return
	case *ir.Element:
		row := b.once("row", target.Array.Type(), b.borrow(target.Array)).text
		values := b.operands(target.Index, s.Value)
		b.do(row + "[" + call("inRange", values[0].text, "len("+row+")", b.place("element", target.At)) + "] = " + kept(values[1]))
	case *ir.Property:
		values := b.operands(target.Resource, s.Value)
		b.do(call("s.tasks.SetCapacity", b.someResource(target.Resource, values[0]), values[1].text, b.place("capacity", s.At)))
	}
	switch root := ir.ArrayRoot(s.Target).(type) {
	case *ir.LocalRef:
		b.localChanged(root.Local)
	case *ir.StateRef:
		b.changed(&root.State.Named, "")
	case *ir.Field:
		b.attributeChanged(root.Attribute, "")
	}
}

// store assigns the text of an expression to a variable.
func (b *body) store(name string, e ir.Expr, value string) {
	if step, ok := e.(*ir.Binary); ok && (step.Op == "+" || step.Op == "-") {
		_, isChain := step.Left.(*ir.Binary)
		if change, updates := strings.CutPrefix(value, name+" "+step.Op+" "); updates && !isChain {
			b.do(name + cmp.Or(onlyIf(change == "1", step.Op+step.Op), " "+step.Op+"= "+change))
			return
		}
	}
	// To go vet, assigning a variable to itself is a mistake.
	b.do(cmp.Or(onlyIf(value == name, "_"), name) + " = " + value)
}

func (b *body) ifElse(s *ir.If, last bool) {
	condition := b.expr(s.Condition).text
	statement := braces("if "+condition, b.scoped(func() { b.block(s.Then, last) })...)
	switch otherwise := b.scoped(func() { b.block(s.Else, last) }); {
	case len(otherwise) == 1 && strings.HasPrefix(otherwise[0], "if "):
		statement += " else " + otherwise[0]
	case len(otherwise) > 0:
		statement = braces(statement+" else", otherwise...)
	}
	b.do(statement)
}

func (b *body) while(s *ir.While) {
	header := ""
	turns := b.scoped(func() {
		if condition := b.expr(s.Condition); len(b.out) > 0 {
			b.guard(not(condition), "break")
		} else if condition.text != "true" {
			header = condition.text
		}
		b.turn(s.At, s.Body)
	})
	b.do(braces("for "+header, turns...))
}

func (b *body) turn(at ir.Pos, statements []ir.Stmt) {
	b.do(call("s.clock.Turn", b.place("loop", at)))
	b.block(statements, false)
}

// invoke writes a call of a routine, with a limit on its depth if it can reach itself.
func (b *body) invoke(routine *ir.Routine, at ir.Pos, write func()) {
	if b.g.Usage.Recursive[routine] {
		b.do(call("s.clock.Descend", b.place("call", at)))
		defer b.do("s.clock.Ascend()")
	}
	write()
}

// arguments puts values that were evaluated as written in the order declared.
func (b *body) arguments(routine *ir.Routine, with []ir.Binding, values []code) []string {
	inOrder := slices.IsSortedFunc(with, func(x, y ir.Binding) int {
		return slices.Index(routine.Args, x.Arg) - slices.Index(routine.Args, y.Arg)
	})
	args := make([]string, len(routine.Args))
	for i, binding := range with {
		if !inOrder && !ir.IsPure(binding.Value) {
			values[i] = b.hold(binding.Arg.Name, binding.Arg.Type, values[i])
		}
		args[slices.Index(routine.Args, binding.Arg)] = values[i].text
	}
	return args
}

// text is Go for a message.
func (b *body) text(prefix string, text ir.Text) string {
	var operands []ir.Expr
	for _, part := range text {
		operands = append(operands, part.Value)
	}
	var parts []string
	for i, value := range b.operands(operands...) {
		if text[i].Value == nil {
			prefix += text[i].Literal
			continue
		}
		if prefix != "" {
			parts, prefix = append(parts, strconv.Quote(prefix)), ""
		}
		parts = append(parts, b.g.spell(text[i].Value.Type(), b.g.typed(text[i].Value.Type(), value), false))
	}
	if prefix != "" || len(parts) == 0 {
		parts = append(parts, strconv.Quote(prefix))
	}
	return strings.Join(parts, " + ")
}
