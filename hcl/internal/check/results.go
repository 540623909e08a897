package check

import "github.com/desgen/desgen/ir"

func (c *checker) counter(e *entry) ir.Declaration {
	if c.floatCounters[e.name.Text] {
		return &ir.Counter{Type: ir.FloatType}
	}
	return &ir.Counter{Type: ir.IntType}
}

func (*checker) tally(*entry) ir.Declaration { return &ir.Tally{} }

func (c *checker) histogram(e *entry) ir.Declaration {
	h, f := &ir.Histogram{}, e.form
	c.define(e, func(s *scope) {
		if of, ok := s.series(f.value("of"), "`of`"); ok {
			h.Of = of
			s.mustBeFixed(of.Index, f.value("of"), "the index in `of`")
		}
		h.Lower = s.fixed(f, "lower", ir.FloatType, finite)
		h.Width = s.fixed(f, "width", ir.FloatType, finitePositive)
		h.Bins = s.manageable(f, "bins", positive)
	})
	return h
}

func (c *checker) output(e *entry) ir.Declaration {
	output := &ir.Output{}
	c.define(e, func(s *scope) {
		written := e.form.value("value")
		if written == nil {
			return
		}
		value := s.open(written, ir.FloatType)
		if value != nil && !value.Type().IsNumber() && value.Type() != ir.BoolType {
			value = s.mismatch(value, written.Span(), ir.FloatType, "an output must be a number or a bool")
		}
		output.Value = s.mustBePure(value, written, "an output")
	})
	return output
}

func (c *checker) invariant(e *entry) ir.Declaration {
	invariant := &ir.Invariant{}
	c.define(e, func(s *scope) {
		invariant.Condition = s.watched(e.form, "condition")
	})
	return invariant
}
