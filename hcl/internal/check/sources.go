package check

import (
	"github.com/desgen/desgen/ir"
)

func (c *checker) source(e *entry) ir.Declaration {
	source, f := &ir.Source{}, e.form
	c.define(e, func(s *scope) {
		if name, ok := f.name("start", "an event or a process"); ok {
			source.Start = c.routineCalled(name)
		}
		source.Stream = s.owner.stream
		source.Limit = s.fixed(f, "limit", ir.IntType, notNegative)
		if f.has("from") || f.has("at") {
			s = s.rowArrivals(source, f)
		} else {
			s.arrivals(source, f)
		}
		source.With = s.allArguments(f, source.Start)
		source.Batch = s.setting(f, "batch", ir.IntType, notNegative)
	})
	return source
}

func (s *scope) arrivals(source *ir.Source, f *form) {
	source.First = s.duration(f, "first")
	switch f.oneOf("every", "rate") {
	case "every":
		f.refuse("durations", "`durations` cannot go with `every`", "Remove it, or give an array of rates as `rate`.")
		source.Every = s.duration(f, "every")
	case "rate":
		s.rates(source, f)
	default:
		f.lacks("`every` or `rate`", "Add `every = exponential(5)` for the time between arrivals, or `rate = 0.2` for a Poisson stream.")
	}
}

func (s *scope) rates(source *ir.Source, f *form) {
	written := f.value("rate")
	rate := s.open(written, ir.FloatType)
	switch {
	case rate == nil:
	case rate.Type().Depth == 0:
		f.refuse("durations", "`durations` needs an array of rates", "Write `rate = [0.1, 0.5]`, or remove it.")
		source.Rate = s.within(s.coerce(rate, written.Span(), ir.FloatType, "`rate`"), written.Span(), finiteSize, "`rate`")
	default:
		f.needs("rate", "durations", "An array of rates repeats in a cycle. Add `durations = 60`, or an array with one for each rate.")
		source.Rate = s.fixedOneOrMany(rate, written, ir.FloatType, finiteSize, "a table of rates")
		source.Durations = s.durations(f, source.Rate, "rate")
	}
}

// rowArrivals checks when the rows of an input arrive, and returns the scope in which one does.
func (s *scope) rowArrivals(source *ir.Source, f *form) *scope {
	f.needs("at", "from", "Add `from = visits` to take arrivals from that input, or write `first` for the time of the first arrival.")
	for _, setting := range []string{"first", "rate", "durations"} {
		if f.has("from") {
			f.refuse(setting, quote(setting)+" cannot go with `from`", "The rows give the times: write `at = self.arrival`, or `every = self.gap`.")
		}
	}
	row := noType
	if name, ok := f.name("from", "an input"); ok {
		source.From, ok = s.declared(name, "input", is[*ir.Input]).(*ir.Input)
		if ok {
			row = source.From.RowType()
		}
	}
	source.Coming, source.Self = &ir.Local{Name: "self", Type: row}, &ir.Local{Name: "self", Type: row}
	coming := s.inner(source.Coming)
	switch f.oneOf("at", "every") {
	case "at":
		source.Time = coming.duration(f, "at")
		if column := columnOf(source.Time, source.Coming); column != nil {
			column.InOrder = true
		}
	case "every":
		source.Every = coming.duration(f, "every")
	default:
		f.lacks("`at`", "Add `at = self.arrival` with the column that holds the times, or `every = self.gap` with that of the gaps.")
	}
	return s.inner(source.Self)
}

// columnOf returns the column whose cell in row is all of value, or nil.
func columnOf(value ir.Expr, row *ir.Local) *ir.Column {
	if converted, ok := value.(*ir.ToFloat); ok {
		value = converted.Operand
	}
	if cell, ok := value.(*ir.Cell); ok {
		if ref, ok := cell.Row.(*ir.LocalRef); ok && ref.Local == row {
			return cell.Column
		}
	}
	return nil
}
