// Package objects writes what a model keeps (params, inputs, states, entities, lists,
// resources and statistics), with the code that changes each and stirs those who watch it.
package objects

import (
	"cmp"
	"strings"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// hasSetter reports whether more happens to a state than that it takes its value.
func hasSetter(g *emit.Generator, state *ir.State) bool {
	return state.Measured || state.Capacity != nil || len(g.Watchers[&state.Named]) > 0
}

// SetState writes an assignment to a state.
func SetState(b *emit.Body, s *ir.Assign, index, value string) {
	state := s.Target.(*ir.StateRef).State
	if !hasSetter(b.G, state) {
		Store(b, b.G.MemberAt("%", state, index), s.Value, value)
		return
	}
	place := ""
	if state.Capacity != nil {
		place = b.Place("set "+state.Name, s.At)
	}
	b.Do(Call(b.G.Member("set %", state), index, value, place))
}

// WriteState declares a state, and offers its setter if it needs one.
func WriteState(g *emit.Generator, state *ir.State) {
	g.FieldOfEach("%", state, g.GoType(state.Type))
	if state.Capacity != nil {
		g.Setting("capacity", state, state.Capacity)
	}
	if !hasSetter(g, state) {
		return
	}
	params := []string{OnlyIf(plan.IsFamily(state), "index int64"), "value " + g.GoType(state.Type), OnlyIf(state.Capacity != nil, "at place")}
	g.Helper("set %", state, emit.Described("% assigns "+emit.About(state)+".", &state.Named), params, "", func(b *emit.Body) {
		checkStateCapacity(b, state, "value", "at")
		if state.Measured {
			holdLevel(b, ir.Measure{Of: state}, "index")
		}
		b.Do(g.MemberAt("%", state, "index") + " = value")
		Changed(b, &state.Named, OnlyIf(plan.IsFamily(state), "index"))
	})
}

func checkStateCapacity(b *emit.Body, state *ir.State, value, at string) {
	if state.Capacity != nil {
		capacity, size := b.G.ReadSetting("capacity", state, state.Capacity, "index"), emit.AsFloat(state.Type, value)
		b.Guard(size+" > "+capacity, Call("failCapacity", emit.LabelOf(state, "index"), size, capacity, at))
	}
}

// InitStates gives each state its first value.
func InitStates(g *emit.Generator, b *emit.Body) {
	for _, state := range g.Program.States {
		b.EachMember(state, func() {
			value := emit.Zero(state.Type)
			if state.Init != nil {
				value = g.Own(g.Usage.Edited[&state.Named], state.Type, b.Number(state.Init, b.Expr(state.Init), state.Name))
			}
			b.Do(g.MemberAt("%", state, "index") + " = " + value.Text)
			if state.Capacity != nil {
				checkStateCapacity(b, state, g.MemberAt("%", state, "index"), b.Place(state.Name, state.At))
			}
		})
	}
}

// Store assigns the text of an expression to a variable.
func Store(b *emit.Body, name string, e ir.Expr, value string) {
	if step, ok := e.(*ir.Binary); ok && (step.Op == "+" || step.Op == "-") {
		_, isChain := step.Left.(*ir.Binary)
		if change, updates := strings.CutPrefix(value, name+" "+step.Op+" "); updates && !isChain {
			b.Do(name + cmp.Or(OnlyIf(change == "1", step.Op+step.Op), " "+step.Op+"= "+change))
			return
		}
	}
	// To go vet, assigning a variable to itself is a mistake.
	b.Do(cmp.Or(OnlyIf(value == name, "_"), name) + " = " + value)
}
