package gen

import (
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// hasSetter reports whether more happens to a state than that it takes its value.
func (g *generator) hasSetter(state *ir.State) bool {
	return state.Measured || state.Capacity != nil || len(g.Watchers[&state.Named]) > 0
}

func (b *body) setState(s *ir.Assign, index, value string) {
	state := s.Target.(*ir.StateRef).State
	if !b.g.hasSetter(state) {
		b.store(b.g.memberAt("%", state, index), s.Value, value)
		return
	}
	place := ""
	if state.Capacity != nil {
		place = b.place("set "+state.Name, s.At)
	}
	b.do(call(b.g.member("set %", state), index, value, place))
}

func (g *generator) writeState(state *ir.State) {
	g.fieldOfEach("%", state, g.goType(state.Type))
	if state.Capacity != nil {
		g.setting("capacity", state, state.Capacity)
	}
	if !g.hasSetter(state) {
		return
	}
	params := []string{onlyIf(plan.IsFamily(state), "index int64"), "value " + g.goType(state.Type), onlyIf(state.Capacity != nil, "at place")}
	g.helper("set %", state, described("% assigns "+about(state)+".", &state.Named), params, "", func(b *body) {
		b.checkStateCapacity(state, "value", "at")
		if state.Measured {
			b.holdLevel(ir.Measure{Of: state}, "index")
		}
		b.do(g.memberAt("%", state, "index") + " = value")
		b.changed(&state.Named, onlyIf(plan.IsFamily(state), "index"))
	})
}

func (b *body) checkStateCapacity(state *ir.State, value, at string) {
	if state.Capacity != nil {
		capacity, size := b.g.readSetting("capacity", state, state.Capacity, "index"), asFloat(state.Type, value)
		b.guard(size+" > "+capacity, call("failCapacity", labelOf(state, "index"), size, capacity, at))
	}
}

// initStates gives each state its first value.
func (g *generator) initStates(b *body) {
	for _, state := range g.Program.States {
		b.eachMember(state, func() {
			value := zero(state.Type)
			if state.Init != nil {
				value = g.own(g.Usage.Edited[&state.Named], state.Type, b.number(state.Init, b.expr(state.Init), state.Name))
			}
			b.do(g.memberAt("%", state, "index") + " = " + value.text)
			if state.Capacity != nil {
				b.checkStateCapacity(state, g.memberAt("%", state, "index"), b.place(state.Name, state.At))
			}
		})
	}
}
