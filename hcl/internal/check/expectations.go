package check

import (
	"math"
	"strconv"

	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// expectation checks an expect block in a test of so many replications, or 0 if that is not known.
func (s *scope) expectation(f *form, replications int64) ir.Expectation {
	stat := s.expectedStat(f.block.Labels[0])
	want := ir.Expectation{At: f.at().Pos()}
	if stat != nil {
		want.Statistic = resultKey(stat)
	}
	f.needs("within", "equals", "It is the tolerance around `equals = …`.")
	bound := "min"
	if !f.has("min") {
		bound = "max"
	}
	switch f.oneOf("equals", "covers", bound) {
	case "equals":
		s.equality(f, stat, &want)
	case "covers":
		want.Claim, want.Value = ir.Covers, s.figure(f, "covers", finite, 0)
		if replications == 1 {
			s.Error(f.settings["covers"].Name.At, "one replication gives no confidence interval", "Add `replications = 20` to the test, or the like.")
		}
	case bound:
		want.Claim, want.Min, want.Max = ir.Between, s.figure(f, "min", finite, math.Inf(-1)), s.figure(f, "max", finite, math.Inf(1))
		if want.Min > want.Max {
			s.Error(f.value("max").Span(), "no value lies between `min` and `max`", "Make `max` at least `min`.")
		}
	default:
		if !f.has("within") {
			f.lacks("`equals`, `min`, `max` or `covers`", "Say what the value should be, as in `equals = 3`.")
		}
	}
	return want
}

func (s *scope) equality(f *form, stat *ir.Stat, want *ir.Expectation) {
	switch written := f.value("equals").(type) {
	case *syntax.Null:
		want.Claim = ir.IsNull
		f.refuse("within", "`null` has no tolerance", "Remove `within`.")
	case *syntax.Bool:
		want.IsBool = true
		if written.Value {
			want.Value = 1
		}
		f.refuse("within", "a bool has no tolerance", "For the share of replications in which it is true, give `equals` a number.")
		if stat != nil && stat.Type().IsNumber() {
			s.Error(written.At, quote(want.Statistic)+" is a number, but this is a bool", "Give a number. A bool state counts as 0 or 1.")
		}
	default:
		want.Value, want.Within = s.figure(f, "equals", finite, 0), s.figure(f, "within", finiteSize, 0)
	}
}

// figure returns a setting that is a literal number, or else otherwise.
func (s *scope) figure(f *form, name string, d domain, otherwise float64) float64 {
	if x, ok := number(s.literal(f, name, ir.FloatType, d)); ok {
		return x
	}
	return otherwise
}

// expectedStat checks a label that names a statistic as the results do. It may return nil.
func (s *scope) expectedStat(label syntax.Word) *ir.Stat {
	written := syntax.Reference(label, s.Report)
	root, path := pathOf(written)
	name, isName := root.(*syntax.Name)
	switch {
	case !isName:
		s.malformed(root, "`expect` takes the name of one statistic or output", "Write it like `line.wait.mean` or `lanes[0].wait.mean`. To check a formula, make it an `output`.")
		return nil
	case name.Text == "stat":
		s.Error(name.At, "`expect` names a statistic without `stat.`", "Write it as the results do, like `line.wait.mean`.")
		return nil
	}
	first := step{name: syntax.Word{Text: name.Text, At: name.At}, upTo: name.At}
	stat, ok := s.inlined().stat(append([]step{first}, path...), written.Span()).(*ir.Stat)
	if !ok || stat.Measure.Index != nil && s.mustBeLiteral(stat.Measure.Index, path[0].key, "the index in `expect`") == nil {
		return nil
	}
	return stat
}

func resultKey(stat *ir.Stat) string {
	m := stat.Measure
	key := m.Of.Header().Name
	if m.Index != nil {
		key += "[" + strconv.FormatInt(intOr(m.Index, 0), 10) + "]"
	}
	for _, word := range []string{m.Part, stat.Field} {
		if word != "" && word != "bin" {
			key += "." + word
		}
	}
	return key
}
