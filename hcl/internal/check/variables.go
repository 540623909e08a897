package check

import (
	"math"
	"slices"

	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// declaredType reads the setting type, and reports a block that has neither it nor the setting value.
func (c *checker) declaredType(f *form, value string) ir.Type {
	if !f.has("type") {
		if !f.has(value) {
			f.lacks(quote(value)+" or `type`", "Add "+quote(value+" = 0")+", or `type = int` to start from zero.")
		}
		return noType
	}
	t := c.writtenType(f.value("type"))
	return c.storable(t, f.value("type"))
}

func (c *checker) storable(t ir.Type, written syntax.Expr) ir.Type {
	if isStorable(t) {
		return t
	}
	c.Error(written.Span(), describe(t)+" cannot be stored here", "Only a local or an argument can stand for one. Of a family, store the index.")
	return noType
}

// initial checks a variable's first value, and infers its type if none is declared.
func (s *scope) initial(f *form, name string, t *ir.Type) ir.Expr {
	if !f.has(name) {
		return nil
	}
	if f.has("type") {
		return s.setting(f, name, *t, anyNumber)
	}
	written := f.value(name)
	value := s.settled(s.open(written, noType), written.Span(), "Add a `type`, such as `type = customer` or `type = [float]`.")
	*t = s.storable(typeOf(value), written)
	if *t == noType {
		return nil
	}
	return s.within(value, written.Span(), anyNumber, quote(name))
}

func (c *checker) param(e *entry) ir.Declaration {
	p, f := &ir.Param{}, e.form
	c.define(e, func(s *scope) {
		switch {
		case f.has("type"):
			p.Type = c.declaredType(f, "default")
		case !f.has("default"):
			f.lacks("`default` or `type`", "Add `default = 1`, or `type = int` for a value that every run must set.")
		}
		p.Default = s.mustBeLiteral(s.inlined().initial(f, "default", &p.Type), f.value("default"), "a param's `default`")
		switch p.Type.Kind {
		case ir.IntKind, ir.FloatKind:
			s.paramBounds(p, f)
		case ir.BoolKind:
			f.refuse("min", "a bool has no `min`", "Remove it.")
			f.refuse("max", "a bool has no `max`", "Remove it.")
		case ir.EnumKind, ir.EntityKind, ir.RowKind:
			c.Error(e.name.At, "a param cannot be "+describe(p.Type), "A param holds numbers or bools. Use an int, and let a constant pick the value: `[a, b][n]`.")
		}
	})
	return p
}

func boundsOf(p *ir.Param) domain {
	return domain{"within `min` and `max`", func(x float64) bool {
		least, hasMin := number(p.Min)
		most, hasMax := number(p.Max)
		return (!hasMin || x >= least) && (!hasMax || x <= most)
	}}
}

func (s *scope) paramBounds(p *ir.Param, f *form) {
	p.Min, p.Max = s.paramBound(p, f, "min", math.Ceil), s.paramBound(p, f, "max", math.Floor)
	allowed := boundsOf(p)
	if least, ok := number(p.Min); ok && !allowed.has(least) {
		s.Error(f.value("max").Span(), "no value lies between `min` and `max`", "Make `max` at least `min`.")
		return
	}
	for _, x := range literalNumbers(p.Default) {
		if !allowed.has(x) {
			s.Error(f.value("default").Span(), "the default "+spell(x)+" is not "+allowed.words, "Change the default, or widen the bounds.")
			return
		}
	}
}

// paramBound gives a bound the kind of the param, rounding it inward for an int.
func (s *scope) paramBound(p *ir.Param, f *form, name string, inward func(float64) float64) ir.Expr {
	written := f.value(name)
	if written == nil {
		return nil
	}
	bound := s.mustBeLiteral(s.inlined().numeric(written, quote(name)), written, quote(name))
	bound = s.within(bound, written.Span(), anyNumber, quote(name))
	x, _ := number(bound)
	switch {
	case bound == nil || bound.Type().Kind == p.Type.Kind:
		return bound
	case p.Type.Kind == ir.FloatKind:
		return convert(bound, ir.FloatType)
	case math.Abs(x) >= 0x1p63:
		return nil
	}
	return intAt(int64(inward(x)), written.Span())
}

func (c *checker) constants(f *form) {
	for _, setting := range f.block.Settings {
		constant := &ir.Constant{}
		e := &entry{name: setting.Name, outline: func() {}}
		c.define(e, func(s *scope) {
			constant.Value = s.mustBeFixed(s.expr(setting.Value), setting.Value, "a constant")
			c.model.Constants = append(c.model.Constants, constant)
		})
		c.add(e, constant)
	}
}

func (c *checker) enum(e *entry) ir.Declaration {
	enum := &ir.Enum{}
	e.outline = func() {
		for _, word := range e.form.words("values", `values = ["idle", "busy"]`) {
			c.isName(word)
			enum.Values = append(enum.Values, asName(word.Text))
		}
	}
	return enum
}

func (c *checker) entity(e *entry) ir.Declaration {
	at := e.name.At.Pos()
	entity := &ir.Entity{
		ID:      &ir.Attribute{Named: ir.Named{Name: "id", At: at}, Type: ir.IntType},
		Created: &ir.Attribute{Named: ir.Named{Name: "created", At: at}, Type: ir.FloatType},
	}
	e.outline = func() {
		for _, f := range e.form.parts {
			if c.isName(f.block.Labels[0]) {
				c.addAttribute(e, entity, f)
			} else {
				e.form.confused = true
			}
		}
	}
	c.define(e, func(*scope) {
		for _, attribute := range entity.Attributes {
			c.need(c.defaults[attribute], e.name.At)
		}
	})
	return entity
}

func (c *checker) addAttribute(e *entry, entity *ir.Entity, f *form) {
	name := f.block.Labels[0]
	switch attributeCalled(entity, name.Text) {
	case nil:
	case entity.ID, entity.Created:
		c.Error(name.At, "every entity has "+quote(name.Text)+" already", "Remove this attribute, or choose another name.")
		return
	default:
		c.Error(name.At, "the "+title(entity)+" has "+quote(name.Text)+" already", "Remove or rename one of the two.")
		return
	}
	attribute := &ir.Attribute{
		Named: ir.Named{Name: name.Text, Description: f.description(), At: name.At.Pos()},
		Type:  c.declaredType(f, "default"),
	}
	entity.Attributes = append(entity.Attributes, attribute)
	t := &task{name: entity.Name + "." + name.Text, run: func() {
		attribute.Default = c.scopeOf(e).initial(f, "default", &attribute.Type)
	}}
	if !f.has("type") {
		t.mend = "Give the attribute " + quote(name.Text) + " a `type`. Its default cannot make another entity that needs that default."
	}
	c.defaults[attribute] = t
}

func (c *checker) state(e *entry) ir.Declaration {
	state, f := &ir.State{}, e.form
	c.define(e, func(s *scope) {
		state.Type = c.declaredType(f, "init")
		state.Init = s.initial(f, "init", &state.Type)
		measurable := state.Type.IsNumber() || state.Type == ir.BoolType
		if !measurable && state.Type != noType {
			f.refuse("capacity", describe(state.Type)+" has no `capacity`", "Only a number has one. Remove it.")
		}
		state.Capacity = s.fixed(f, "capacity", ir.FloatType, notNegative)
		if capacity, ok := number(state.Capacity); ok && slices.ContainsFunc(literalNumbers(state.Init), func(x float64) bool { return x > capacity }) {
			c.Error(f.value("init").Span(), "`init` is above the `capacity` of "+spell(capacity), "Lower `init`, or raise `capacity`.")
		}
		stats, isGiven := s.literal(f, "stats", ir.BoolType, anything).(*ir.Bool)
		state.Measured = measurable && (!isGiven || stats.Value)
		c.model.States = append(c.model.States, state)
	})
	return state
}
