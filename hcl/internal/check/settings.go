package check

import (
	"math"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// domain is the numbers that make sense somewhere. Only literals are held to it here; the rest is for run time.
type domain struct {
	words string
	has   func(float64) bool
}

var (
	anything       = domain{"anything", func(float64) bool { return true }}
	anyNumber      = domain{"a number", func(x float64) bool { return !math.IsNaN(x) }}
	finite         = domain{"finite", func(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }}
	notNegative    = domain{"0 or more", func(x float64) bool { return x >= 0 }}
	positive       = domain{"above 0", func(x float64) bool { return x > 0 }}
	finiteSize     = domain{"finite, and 0 or more", func(x float64) bool { return x >= 0 && finite.has(x) }}
	finitePositive = domain{"finite and above 0", func(x float64) bool { return x > 0 && finite.has(x) }}
	share          = domain{"between 0 and 1", func(x float64) bool { return x >= 0 && x <= 1 }}
	chance         = domain{"above 0 and at most 1", func(x float64) bool { return x > 0 && x <= 1 }}
)

// within returns value, unless it is or holds a literal outside d.
func (c *checker) within(value ir.Expr, at source.Span, d domain, what string) ir.Expr {
	for _, x := range literalNumbers(value) {
		switch {
		case d.has(x):
		case x < 0 && d.has(-x):
			return c.fail(at, what+" cannot be negative, but this is "+spell(x), "It must be "+d.words+".")
		default:
			return c.fail(at, what+" cannot be "+spell(x), "It must be "+d.words+".")
		}
	}
	return value
}

// expect checks an expression that must be of a type.
func (s *scope) expect(e syntax.Expr, want ir.Type, what string) ir.Expr {
	return s.coerce(s.open(e, want), e.Span(), want, what)
}

// setting checks a setting that must be of a type. It returns nil if there is none.
func (s *scope) setting(f *form, name string, want ir.Type, d domain) ir.Expr {
	e := f.value(name)
	if e == nil {
		return nil
	}
	return s.within(s.expect(e, want, quote(name)), e.Span(), d, quote(name))
}

// duration checks a setting that is a length of time or a time.
func (s *scope) duration(f *form, name string) ir.Expr {
	return s.setting(f, name, ir.FloatType, notNegative)
}

// fixed checks a setting that is worked out before the run.
func (s *scope) fixed(f *form, name string, want ir.Type, d domain) ir.Expr {
	return s.mustBeFixed(s.setting(f, name, want, d), f.value(name), quote(name))
}

// watched checks a condition that the simulator evaluates whenever it sees fit.
func (s *scope) watched(f *form, name string) ir.Expr {
	return s.mustBePure(s.setting(f, name, ir.BoolType, anything), f.value(name), quote(name))
}

// literal checks a setting whose value the compiler must know.
func (s *scope) literal(f *form, name string, want ir.Type, d domain) ir.Expr {
	return s.mustBeLiteral(s.inlined().setting(f, name, want, d), f.value(name), quote(name))
}

func (s *scope) inlined() *scope {
	inner := s.inner()
	inner.inlining = true
	return inner
}

func (c *checker) mustBeLiteral(value ir.Expr, written syntax.Expr, what string) ir.Expr {
	if value == nil || isLiteral(value) {
		return value
	}
	return c.fail(written.Span(), what+" must be written out", "Give the value itself, or arithmetic on plain numbers. What depends on params belongs in `constants`.")
}

func (c *checker) mustBeFixed(value ir.Expr, written syntax.Expr, what string) ir.Expr {
	if reason := firstReason(value, variation); reason != "" {
		return c.fail(written.Span(), what+" is fixed before the run, so it cannot "+reason, "Use only numbers, params, constants, and functions of these.")
	}
	return value
}

func (c *checker) mustBePure(value ir.Expr, written syntax.Expr, what string) ir.Expr {
	if reason := firstReason(value, effect); reason != "" {
		return c.fail(written.Span(), what+" may only look at the model, so it cannot "+reason, "Do that in a statement, keep the result in a state, an attribute or a local, and read it here.")
	}
	return value
}

// firstReason returns the first that reason gives for anything that value evaluates.
func firstReason(value ir.Expr, reason func(ir.Expr) string) string {
	first := ""
	ir.Evaluates(value, func(e ir.Expr) {
		if first == "" {
			first = reason(e)
		}
	})
	return first
}

// effect says what e itself changes, if anything.
func effect(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.Draw:
		return "draw from " + quote(e.Site.Name)
	case *ir.Sequence:
		return "take a value from a `sequence`"
	case *ir.New:
		return "create an entity with `new`"
	case *ir.Pop:
		return "take an entity out with `pop`"
	}
	return ""
}

// variation says why e itself is not fixed, if it is not.
func variation(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.Now:
		return "read `now`"
	case *ir.StateRef:
		return "read the " + title(e.State)
	case *ir.Member:
		return "read the " + title(e.Of)
	case *ir.Family:
		return "read the " + title(e.Of)
	case *ir.Field:
		return "read the attribute " + quote(e.Attribute.Name)
	case *ir.Property:
		return "read a resource"
	case *ir.Pending:
		return "use `pending`"
	case *ir.Stat, *ir.Quantile:
		return "read a statistic"
	}
	return effect(e)
}
