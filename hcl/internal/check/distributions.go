package check

import (
	"slices"
	"strconv"

	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// distribution says what can be drawn from, and with what.
type distribution struct {
	result ir.Type // or valuesType, for an element of the first argument
	params []parameter
	// ascending names the parameters of which none may be above the next.
	ascending []string
}

type parameter struct {
	name   string
	typ    ir.Type
	domain domain
}

// valuesType marks a parameter that is any array.
var valuesType = emptyType

func floatParam(name string, d domain) parameter { return parameter{name, ir.FloatType, d} }
func intParam(name string, d domain) parameter   { return parameter{name, ir.IntType, d} }

var (
	bounds = []string{"lo", "hi"}
	peak   = []string{"lo", "mode", "hi"}
)

var distributions = map[string]distribution{
	"exponential":      {ir.FloatType, []parameter{floatParam("mean", notNegative)}, nil},
	"uniform":          {ir.FloatType, []parameter{floatParam("lo", finite), floatParam("hi", finite)}, bounds},
	"uniform_int":      {ir.IntType, []parameter{intParam("lo", finite), intParam("hi", finite)}, bounds},
	"normal":           {ir.FloatType, []parameter{floatParam("mean", finite), floatParam("sd", finiteSize)}, nil},
	"truncated_normal": {ir.FloatType, []parameter{floatParam("mean", finite), floatParam("sd", finiteSize), floatParam("lo", anyNumber), floatParam("hi", anyNumber)}, bounds},
	"lognormal":        {ir.FloatType, []parameter{floatParam("mean", finiteSize), floatParam("sd", finiteSize)}, nil},
	"triangular":       {ir.FloatType, []parameter{floatParam("lo", finite), floatParam("mode", finite), floatParam("hi", finite)}, peak},
	"pert":             {ir.FloatType, []parameter{floatParam("lo", finite), floatParam("mode", finite), floatParam("hi", finite)}, peak},
	"erlang":           {ir.FloatType, []parameter{intParam("k", positive), floatParam("mean", notNegative)}, nil},
	"gamma":            {ir.FloatType, []parameter{floatParam("shape", finitePositive), floatParam("scale", finiteSize)}, nil},
	"weibull":          {ir.FloatType, []parameter{floatParam("shape", finitePositive), floatParam("scale", finiteSize)}, nil},
	"beta":             {ir.FloatType, []parameter{floatParam("a", positive), floatParam("b", positive)}, nil},
	"poisson":          {ir.IntType, []parameter{floatParam("mean", notNegative)}, nil},
	"binomial":         {ir.IntType, []parameter{intParam("n", notNegative), floatParam("p", share)}, nil},
	"geometric":        {ir.IntType, []parameter{floatParam("p", chance)}, nil},
	"bernoulli":        {ir.BoolType, []parameter{floatParam("p", share)}, nil},
	"discrete":         {valuesType, []parameter{{"values", valuesType, anything}, {"weights", ir.FloatType.Array(), notNegative}}, nil},
	"interpolated":     {ir.FloatType, []parameter{{"values", ir.FloatType.Array(), finite}}, nil},
	"empirical":        {valuesType, []parameter{{"values", valuesType, anything}}, nil},
}

func (d distribution) names() []string {
	names := make([]string, len(d.params))
	for i, param := range d.params {
		names[i] = param.name
	}
	return names
}

func (s *scope) draw(d distribution, e *syntax.Call) ir.Expr {
	c := call{s, e, d.names()}
	if !s.hasArgs(e, c.params, len(c.params), len(c.params)) {
		return nil
	}
	draw := &ir.Draw{Term: term(d.result, e.At), Stream: s.owner.stream, Args: make([]ir.Expr, len(e.Args))}
	c.site(&draw.Site)
	for i, param := range d.params {
		if param.typ == valuesType {
			draw.Args[i] = s.array(e.Args[i], c.what(i))
			draw.Result = elementType(draw.Args[i])
		} else {
			draw.Args[i] = c.arg(i, param.typ, param.domain)
		}
	}
	if slices.Contains(draw.Args, nil) || !c.ascends(d.ascending, draw.Args) || !c.weighsAll(draw.Args) || !c.isPossibleLognormal(draw.Args) {
		return nil
	}
	return draw
}

// ascends reports whether the literals among the arguments of these names are in order.
func (c call) ascends(names []string, args []ir.Expr) bool {
	lastName, last := "", 0.0
	for _, name := range names {
		x, ok := number(args[slices.Index(c.params, name)])
		if !ok {
			continue
		}
		if lastName != "" && x < last {
			c.Error(c.At, quote(lastName)+" is "+spell(last)+", which is above "+quote(name)+" at "+spell(x), "The order is "+quote(signature(c.Name.Text, c.params))+".")
			return false
		}
		lastName, last = name, x
	}
	return true
}

// isPossibleLognormal catches the habit of giving the mean of the logarithm.
func (c call) isPossibleLognormal(args []ir.Expr) bool {
	if c.Name.Text != "lognormal" {
		return true
	}
	mean, meanKnown := number(args[0])
	sd, sdKnown := number(args[1])
	if meanKnown && sdKnown && mean == 0 && sd > 0 {
		c.Error(c.At, "a lognormal with some spread cannot have a mean of 0",
			"Its arguments describe the value, not its logarithm. From mu and sigma, the mean is exp(mu + sigma²/2).")
		return false
	}
	return true
}

// weighsAll reports whether the weights, if there are any, can go with the values.
func (c call) weighsAll(args []ir.Expr) bool {
	i := slices.Index(c.params, "weights")
	if i < 0 {
		return true
	}
	values, valuesKnown := literalLength(args[0])
	weights, weightsKnown := literalLength(args[i])
	switch {
	case valuesKnown && weightsKnown && values != weights:
		c.Error(c.Args[i].Span(), quote(c.Name.Text)+" has "+counted(values, "value")+" but "+counted(weights, "weight"), "Give "+strconv.Itoa(values)+" weights, one for each value.")
	case isLiteral(args[i]) && !slices.ContainsFunc(literalNumbers(args[i]), positive.has):
		c.Error(c.Args[i].Span(), "no weight is above 0", "Give at least one value a chance.")
	default:
		return true
	}
	return false
}
