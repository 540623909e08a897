package check

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// call is a call of a function that has the right number of arguments.
type call struct {
	*scope
	*syntax.Call
	params []string
}

// what names an argument in a message.
func (c call) what(i int) string {
	if len(c.params) == 1 || i >= len(c.params) {
		return "the argument of " + quote(c.Name.Text)
	}
	return quote(c.params[i]) + " of " + quote(c.Name.Text)
}

func (c call) arg(i int, want ir.Type, d domain) ir.Expr {
	return c.within(c.expect(c.Args[i], want, c.what(i)), c.Args[i].Span(), d, c.what(i))
}

func (s *scope) call(e *syntax.Call) ir.Expr {
	name := e.Name.Text
	if named := s.names[name]; named != nil {
		return s.apply(named.declaration, e)
	}
	if d, ok := distributions[name]; ok {
		return s.draw(d, e)
	}
	if b, ok := builtins[name]; ok {
		params := strings.Fields(b.params)
		if s.hasArgs(e, params, b.least, b.most) {
			return b.check(call{s, e, params})
		}
		return nil
	}
	candidates := slices.Concat(s.namesOf(is[*ir.Function]), slices.Sorted(maps.Keys(builtins)), slices.Sorted(maps.Keys(distributions)))
	mend := s.suggest(name, candidates, "Declare it with "+quote(`function "`+name+`" { value = … }`)+".")
	switch {
	case name == "now" || s.local(name) != nil:
		mend = "It is a value: write " + quote(name) + " without brackets."
	case s.isSubtraction(name):
		mend = withSpaces(name + "(…)")
	case name == "mean":
		mend = "Write `sum(xs) / length(xs)` for an array, or `stat.x.mean` for a statistic."
	case name == "mod":
		mend = "Write `a % b`."
	}
	return s.fail(e.Name.At, "there is no function called "+quote(name), mend)
}

// hasArgs reports whether a call has from least to most arguments.
func (c *checker) hasArgs(e *syntax.Call, params []string, least, most int) bool {
	given := len(e.Args)
	if given >= least && given <= most {
		return true
	}
	takes := counted(least, "argument")
	switch {
	case least < most && given < least:
		takes = "at least " + takes
	case least < most:
		takes = "at most " + counted(most, "argument")
	}
	c.Error(e.At, quote(e.Name.Text)+" takes "+takes+", not "+strconv.Itoa(given),
		"Write "+quote(signature(e.Name.Text, params))+".")
	return false
}

// apply calls one of the model's own functions.
func (s *scope) apply(declaration ir.Declaration, e *syntax.Call) ir.Expr {
	if declaration == nil {
		return nil
	}
	function, ok := declaration.(*ir.Function)
	if !ok {
		return s.fail(e.Name.At, quote(e.Name.Text)+" is "+kindOf(declaration)+", not a function", insteadOfCall(declaration))
	}
	c := call{s, e, localNames(function.Args)}
	if !s.complete(function, e.Name.At) || s.badArgs[function] || !s.hasArgs(e, c.params, len(c.params), len(c.params)) {
		return nil
	}
	args := make([]ir.Expr, len(e.Args))
	for i, arg := range function.Args {
		args[i] = c.arg(i, arg.Type, anything)
	}
	if function.Value == nil || slices.Contains(args, nil) {
		return nil
	}
	return &ir.Apply{Term: term(function.Value.Type(), e.At), Function: function, Args: args}
}

func insteadOfCall(declaration ir.Declaration) string {
	name := declaration.Header().Name
	if _, hidden := builtinParams(name); hidden {
		return "It hides the built-in function of that name. Rename the " + declaration.Keyword() + "."
	}
	switch declaration.(type) {
	case *ir.Routine:
		return "Run it with a statement: " + quote(`call "`+name+`" {}`) + "."
	case *ir.Entity:
		return "Make one with " + quote("new("+name+")") + "."
	case *ir.Activity:
		return "It begins by itself when its condition holds. Only an activity without a `condition` can be called."
	}
	if isFamily(declaration) {
		return "Pick a member with square brackets: " + quote(name+"[i]") + "."
	}
	return "Write " + quote(name) + " without brackets."
}

// builtinParams returns the names of the arguments of a built-in function or distribution.
func builtinParams(name string) ([]string, bool) {
	if d, ok := distributions[name]; ok {
		return d.names(), true
	}
	b, ok := builtins[name]
	return strings.Fields(b.params), ok
}

// site marks a call as a place that draws. It gets its number when all are known.
func (c call) site(site *ir.Site) {
	*site = ir.Site{Block: c.owner.name, Name: c.Name.Text}
	c.sites[*site] = append(c.sites[*site], writtenSite{c.Name.At, site})
}
