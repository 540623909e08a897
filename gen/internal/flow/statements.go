// Package flow writes what a model does: its statements, events, and the steps of its processes.
package flow

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// block writes statements. If they are the last of their function, they need no return.
func block(b *emit.Body, statements []ir.Stmt, last bool) {
	for i, statement := range statements {
		ends := ir.Ends(statements[i:i+1]) || loopsForEver(statement)
		writeStatement(b, statement, last && (ends || i == len(statements)-1))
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

func writeStatement(b *emit.Body, statement ir.Stmt, last bool) {
	g := b.G
	switch s := statement.(type) {
	case *ir.Let:
		let(b, s.Local, s.Value)
	case *ir.Assign:
		assign(b, s)
	case *ir.Schedule:
		schedule(b, s)
	case *ir.Cancel:
		cancel(b, s)
	case *ir.Call:
		args := arguments(b, s.Routine, s.With, b.Operands(ir.Values(s.With)...))
		invoke(b, s.Routine, s.At, func() { b.Do(Call(g.EventMethod(g.Routines[s.Routine].Event), args...)) })
	case *ir.Launch:
		Run(b, s.Routine, arguments(b, s.Routine, s.With, b.Operands(ir.Values(s.With)...))...)
		if g.Usage.Stops && !last {
			b.Guard("s.clock.Ended()", "return")
		}
	case *ir.Count:
		b.Do(g.Member("% count", s.Of) + "++")
	case *ir.Enter:
		b.Do(objects.ListCall(b, "enter", s.List, s.Entity, s.At))
	case *ir.Leave:
		b.Do(objects.ListCall(b, "leave", s.List, s.Entity, s.At))
	case *ir.Rerank:
		objects.Rerank(b, s)
	case *ir.Destroy:
		b.Do(Call(g.Member("destroy %", s.Entity.Type().Of), b.Expr(s.Entity).Text, b.Place("destroy", s.At)))
	case *ir.Record:
		objects.Record(b, s)
	case *ir.Print:
		b.Do(Call("s.clock.Plan.Print", text(b, "", s.Text)))
	case *ir.Assert:
		b.When(emit.Not(b.Expr(s.Condition)), func() {
			b.Do(Call("fail", b.Place("assert", s.At), text(b, "assertion failed"+OnlyIf(len(s.Message) > 0, ": "), s.Message)))
		})
	case *ir.Stop:
		b.Do("s.clock.Stop()")
	case *ir.Block:
		block(b, s.Body, last)
	case *ir.If:
		ifElse(b, s, last)
	case *ir.While:
		while(b, s)
	case *ir.For:
		b.Each(s.Over, s.Item, false, func() { turn(b, s.At, s.Body) })
	case *ir.Break:
		b.Do("break")
	case *ir.Return:
		leave(b, last)
	case *ir.Release:
		release(b, s)
	case *ir.Vacate:
		vacate(b, s)
	case *ir.Interrupt:
		interrupt(b, s)
	case *ir.Reprioritize:
		reprioritize(b, s)
	case *ir.Jockey:
		jockey(b, s)
	case *ir.Goto, *ir.Suspend, *ir.Dismiss, *ir.Join, *ir.End:
		endStep(b, s)
		leave(b, last)
	default:
		panic(fmt.Sprintf("gen: no translation of %T", s))
	}
}

func leave(b *emit.Body, last bool) {
	if !last {
		b.Do("return")
	}
}

func let(b *emit.Body, local *ir.Local, value ir.Expr) {
	if !b.G.Mentioned[local] && canSkip(b, value) {
		return
	}
	first := b.G.Own(b.G.Usage.EditedLocals[local] && !b.G.IsCopied(value), local.Type, b.Expr(value))
	if inFrame(b, local) {
		b.Do(b.Locals[local].Name + " = " + first.Text)
	} else {
		b.Declare(local, first)
	}
}

func inFrame(b *emit.Body, local *ir.Local) bool {
	return b.Step != nil && slices.Contains(b.Step.Process.Frame, local)
}

// canSkip reports whether a value that nobody wants need not be evaluated.
func canSkip(b *emit.Body, value ir.Expr) bool {
	switch e := value.(type) {
	case *ir.LocalRef:
		return inFrame(b, e.Local)
	case *ir.Remaining:
		return true
	}
	return plan.IsLiteral(value)
}

func assign(b *emit.Body, s *ir.Assign) {
	g := b.G
	kept := func(value emit.Code) string {
		return g.Own(g.IsEdited(s.Target) && !g.IsCopied(s.Value), s.Value.Type(), b.Number(s.Value, value, "value")).Text
	}
	switch target := s.Target.(type) {
	case *ir.LocalRef:
		objects.Store(b, b.Locals[target.Local].Name, s.Value, kept(b.Expr(s.Value)))
	case *ir.StateRef:
		values := b.Operands(target.Index, s.Value)
		index := ""
		if target.Index != nil {
			index = b.CheckedIndex(target.State, values[0], target.At)
		}
		objects.SetState(b, s, index, kept(values[1]))
		return
	case *ir.Field:
		values := b.Operands(target.Entity, s.Value)
		if emit.ChangesCrowds(s.Value) || len(g.Watchers[&target.Attribute.Named]) > 0 {
			values[0] = b.Once("target", target.Entity.Type(), values[0])
		}
		if emit.ChangesCrowds(s.Value) { // a new entity may move the one that is assigned to
			values[1] = b.Hold("assigned", s.Value.Type(), values[1])
		}
		b.Do(b.Attribute(target, values[0]) + " = " + kept(values[1]))
		objects.AttributeChanged(b, target.Attribute, values[0].Text)
		return
	case *ir.Element:
		row := b.Once("row", target.Array.Type(), b.Borrow(target.Array)).Text
		values := b.Operands(target.Index, s.Value)
		b.Do(row + "[" + Call("inRange", values[0].Text, "len("+row+")", b.Place("element", target.At)) + "] = " + kept(values[1]))
	case *ir.Property:
		values := b.Operands(target.Resource, s.Value)
		b.Do(Call("s.tasks.SetCapacity", b.SomeResource(target.Resource, values[0]), values[1].Text, b.Place("capacity", s.At)))
	}
	switch root := ir.ArrayRoot(s.Target).(type) {
	case *ir.LocalRef:
		objects.LocalChanged(b, root.Local)
	case *ir.StateRef:
		objects.Changed(b, &root.State.Named, "")
	case *ir.Field:
		objects.AttributeChanged(b, root.Attribute, "")
	}
}

func ifElse(b *emit.Body, s *ir.If, last bool) {
	condition := b.Expr(s.Condition).Text
	statement := Braces("if "+condition, b.Scoped(func() { block(b, s.Then, last) })...)
	switch otherwise := b.Scoped(func() { block(b, s.Else, last) }); {
	case len(otherwise) == 1 && strings.HasPrefix(otherwise[0], "if "):
		statement += " else " + otherwise[0]
	case len(otherwise) > 0:
		statement = Braces(statement+" else", otherwise...)
	}
	b.Do(statement)
}

func while(b *emit.Body, s *ir.While) {
	header := ""
	turns := b.Scoped(func() {
		if condition := b.Expr(s.Condition); len(b.Out) > 0 {
			b.Guard(emit.Not(condition), "break")
		} else if condition.Text != "true" {
			header = condition.Text
		}
		turn(b, s.At, s.Body)
	})
	b.Do(Braces("for "+header, turns...))
}

func turn(b *emit.Body, at ir.Pos, statements []ir.Stmt) {
	b.Do(Call("s.clock.Turn", b.Place("loop", at)))
	block(b, statements, false)
}

// invoke writes a call of a routine, with a limit on its depth if it can reach itself.
func invoke(b *emit.Body, routine *ir.Routine, at ir.Pos, write func()) {
	if b.G.Usage.Recursive[routine] {
		b.Do(Call("s.clock.Descend", b.Place("call", at)))
		defer b.Do("s.clock.Ascend()")
	}
	write()
}

// arguments puts values that were evaluated as written in the order declared.
func arguments(b *emit.Body, routine *ir.Routine, with []ir.Binding, values []emit.Code) []string {
	inOrder := slices.IsSortedFunc(with, func(x, y ir.Binding) int {
		return slices.Index(routine.Args, x.Arg) - slices.Index(routine.Args, y.Arg)
	})
	args := make([]string, len(routine.Args))
	for i, binding := range with {
		if !inOrder && !ir.IsPure(binding.Value) {
			values[i] = b.Hold(binding.Arg.Name, binding.Arg.Type, values[i])
		}
		args[slices.Index(routine.Args, binding.Arg)] = values[i].Text
	}
	return args
}

// text is Go for a message.
func text(b *emit.Body, prefix string, text ir.Text) string {
	var operands []ir.Expr
	for _, part := range text {
		operands = append(operands, part.Value)
	}
	var parts []string
	for i, value := range b.Operands(operands...) {
		if text[i].Value == nil {
			prefix += text[i].Literal
			continue
		}
		if prefix != "" {
			parts, prefix = append(parts, strconv.Quote(prefix)), ""
		}
		parts = append(parts, b.G.Spell(text[i].Value.Type(), b.G.Typed(text[i].Value.Type(), value), false))
	}
	if prefix != "" || len(parts) == 0 {
		parts = append(parts, strconv.Quote(prefix))
	}
	return strings.Join(parts, " + ")
}
