package check

import (
	"math"

	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

func (f *form) order() ir.Order {
	return []ir.Order{ir.FIFO, ir.LIFO, ir.Random}[max(0, f.option("order", "fifo", "lifo", "random"))]
}

func (c *checker) list(e *entry) ir.Declaration {
	f := e.form
	list := &ir.List{IsDelay: f.kind.Keyword == "delay"}
	e.outline = func() {
		if name, ok := f.name("of", "an entity"); ok {
			list.Of, _ = c.declared(name, "entity", is[*ir.Entity]).(*ir.Entity)
		}
		list.Self = &ir.Local{Name: "self", Type: entityOf(list)}
	}
	c.define(e, func(s *scope) {
		list.Order = f.order()
		list.Capacity = s.fixed(f, "capacity", ir.IntType, notNegative)
		s = s.inner(list.Self)
		list.Rank = s.setting(f, "rank", ir.FloatType, anyNumber)
		list.Until, list.Then = s.watched(f, "until"), c.receiver(f, "then", list)
		list.Timeout, list.OnTimeout = s.duration(f, "timeout"), c.receiver(f, "on_timeout", list)
		f.needs("until", "then", "Add `then = …` with the event that takes the entity when it leaves.")
		f.needs("then", "until", "Add `until = …` with the condition on which an entity leaves.")
		f.needs("timeout", "on_timeout", "Add `on_timeout = …` with the event that takes an entity that has waited too long.")
		f.needs("on_timeout", "timeout", "Add `timeout = …` with how long an entity waits.")
	})
	return list
}

// receiver checks a setting that names the routine to which a delay hands an entity.
func (c *checker) receiver(f *form, setting string, list *ir.List) *ir.Routine {
	name, ok := f.name(setting, "an event or a process")
	if !ok {
		return nil
	}
	routine := c.routineCalled(name)
	if routine == nil || list.Of == nil || c.badArgs[routine] {
		return routine
	}
	if len(routine.Args) != 1 || routine.Args[0].Type != entityOf(list) && routine.Args[0].Type != noType {
		c.Error(name.At, "the "+title(routine)+" must take one argument, the "+quote(list.Of.Name)+" that leaves",
			"Give it "+quote("args = { x = "+list.Of.Name+" }")+".")
	}
	return routine
}

// asList returns the list that value is or is one of, if it has not failed.
func (c *checker) asList(value ir.Expr, written syntax.Expr, user string) *ir.List {
	list, ok := memberOf[*ir.List](typeOf(value))
	if !ok {
		c.wrongTarget(value, written, user+" needs a list or a delay")
		return nil
	}
	return list
}

func (c *checker) resource(e *entry) ir.Declaration {
	r, f := &ir.Resource{}, e.form
	c.define(e, func(s *scope) {
		r.Order = f.order()
		r.Preempt = []ir.Eviction{ir.Finish, ir.Resume, ir.Restart}[1+f.option("preempt", "resume", "restart")]
		r.WhenReduced = []ir.Eviction{ir.Finish, ir.Resume, ir.Restart}[max(0, f.option("when_reduced", "finish", "resume", "restart"))]
		r.QueueLimit = s.fixed(f, "queue_limit", ir.IntType, notNegative)
		s.capacity(r, f)
	})
	return r
}

func (s *scope) capacity(r *ir.Resource, f *form) {
	r.Capacity = &ir.Int{Term: ir.Term{Result: ir.IntType, At: r.At}, Value: 1}
	if written := f.value("capacity"); written != nil {
		r.Capacity = s.open(written, ir.IntType)
		if x, _ := number(r.Capacity); math.IsInf(x, 1) {
			s.unlimited[r], r.Capacity = true, nil
		} else {
			r.Capacity = s.fixedOneOrMany(r.Capacity, written, ir.IntType, notNegative, "`capacity`")
		}
	}
	r.Durations = s.durations(f, r.Capacity, "shift")
	switch {
	case r.Capacity == nil && !s.unlimited[r]:
	case typeOf(r.Capacity).Depth == 0:
		f.refuse("durations", "`durations` needs an array of capacities", "Give one capacity for each shift, as in `capacity = [2, 1]`.")
	case !f.has("durations"):
		f.needs("capacity", "durations", "An array gives shifts. Add `durations = 8` or `durations = [8, 16]` with how long each lasts.")
	}
}

// durations checks how long each of an array of values lasts.
func (s *scope) durations(f *form, values ir.Expr, noun string) ir.Expr {
	written := f.value("durations")
	if written == nil {
		return nil
	}
	durations := s.fixedOneOrMany(s.open(written, ir.FloatType), written, ir.FloatType, positive, "`durations`")
	wanted, wantedKnown := literalLength(values)
	given, givenKnown := literalLength(durations)
	if wantedKnown && givenKnown && given != wanted {
		s.Error(written.Span(), "this gives "+counted(given, "duration")+" for "+counted(wanted, noun), "Give one for each "+noun+", or one number for all.")
	}
	return durations
}

// fixedOneOrMany checks a fixed value that is of a type, or an array of it that is not empty.
func (s *scope) fixedOneOrMany(value ir.Expr, written syntax.Expr, t ir.Type, d domain, what string) ir.Expr {
	if length, known := literalLength(value); known && length == 0 {
		return s.fail(written.Span(), what+" cannot be empty", "Give a number for each period.")
	}
	if typeOf(value).Depth > 0 {
		t = t.Array()
	}
	return s.mustBeFixed(s.within(s.coerce(value, written.Span(), t, what), written.Span(), d, what), written, what)
}

func (c *checker) rendezvous(e *entry) ir.Declaration {
	const sides = `sides = ["frame", "wheels"]`
	r, f := &ir.Rendezvous{}, e.form
	e.outline = func() {
		if f.oneOf("size", "sides") == "" {
			f.lacks("`size` or `sides`", "Add `size = 2` for `gather`, or "+quote(sides)+" for `match`.")
		}
		for _, side := range f.words("sides", sides) {
			r.Sides = append(r.Sides, side.Text)
		}
		if len(r.Sides) == 1 {
			c.Error(f.value("sides").Span(), "a rendezvous needs at least two sides", "Write it like "+quote(sides)+".")
			r.Sides = nil
		}
	}
	c.define(e, func(s *scope) { r.Size = s.fixed(f, "size", ir.IntType, positive) })
	return r
}
