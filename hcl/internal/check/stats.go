package check

import (
	"slices"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

var (
	levelFields       = []string{"mean", "sd", "min", "max", "area", "final"}
	observationFields = []string{"mean", "sd", "min", "max", "count", "sum"}
)

// step is a .name or a [key] in the name of a statistic.
type step struct {
	name syntax.Word
	key  syntax.Expr
	upTo source.Span // all that is written up to its end
}

// pathOf splits a.b[i].c into its root and its steps.
func pathOf(e syntax.Expr) (root syntax.Expr, path []step) {
	for {
		switch link := e.(type) {
		case *syntax.Dot:
			path, e = append(path, step{name: link.Name, upTo: link.At}), link.Of
		case *syntax.Index:
			path, e = append(path, step{name: syntax.Word{At: link.Key.Span()}, key: link.Key, upTo: link.At}), link.Of
		default:
			slices.Reverse(path)
			return e, path
		}
	}
}

// statPath returns the steps after stat, if e starts so.
func statPath(e syntax.Expr) ([]step, bool) {
	root, path := pathOf(e)
	name, ok := root.(*syntax.Name)
	return path, ok && name.Text == "stat" && len(path) > 0
}

// statReader walks along the name of a statistic.
type statReader struct {
	*scope
	path []step
	read source.Span // all that has been read
}

func (r *statReader) take() step {
	first := r.path[0]
	r.path, r.read = r.path[1:], first.upTo
	return first
}

func (r *statReader) atKey() bool { return len(r.path) > 0 && r.path[0].key != nil }

// word reads a step that must be one of some words.
func (r *statReader) word(words []string) (string, bool) {
	so := r.read.Text()
	mend := "It has " + listOf(words, "and") + "."
	switch {
	case len(r.path) == 0:
		r.Error(r.read, quote(so)+" is not the whole name of a statistic", "Go on as in "+quote(so+"."+words[0])+". "+mend)
	case r.atKey():
		r.Error(r.path[0].name.At, quote(so)+" cannot be indexed", mend)
	case !slices.Contains(words, r.path[0].name.Text):
		name := r.path[0].name
		if name.Text == "occupancy" && words[0] == "mean" {
			mend = "Only a state, a list or a resource's `busy` has it, and only with a `capacity`."
		}
		if name.Text == "wait" && len(words) == 1 && words[0] == "length" {
			mend = "Only a delay measures how long entities stay: write `delay` for `list`."
		}
		r.Error(name.At, quote(so)+" has no "+quote(name.Text), r.suggest(name.Text, words, mend))
	default:
		return r.take().name.Text, true
	}
	return "", false
}

// subject reads the name of what is measured.
func (r *statReader) subject() ir.Declaration {
	first := r.take()
	if first.key != nil {
		r.Error(first.upTo, "`stat` cannot be indexed", "Write it like `stat.line.wait.mean`.")
		return nil
	}
	isMeasured := func(d ir.Declaration) bool { return ir.PartsOf(d) != nil }
	if e := r.names[first.name.Text]; e != nil && e.declaration != nil && !isMeasured(e.declaration) {
		r.Error(first.name.At, "the "+title(e.declaration)+" keeps no statistics", "To measure its values, `record` them in a tally.")
		return nil
	}
	of := r.declared(first.name, "statistic", isMeasured)
	state, isState := of.(*ir.State)
	switch {
	case !isState:
		return of
	case !r.complete(state, first.name.At) || state.Type == noType:
	case state.Measured:
		return of
	case state.Type.IsNumber() || state.Type == ir.BoolType:
		r.Error(first.name.At, "the "+title(state)+" keeps no statistics", "Remove its `stats = false`.")
	default:
		r.Error(first.name.At, "the "+title(state)+" keeps no statistics, as it is "+describe(state.Type), "Only numbers and bools are measured. For several, use a family with `count`.")
	}
	return nil
}

// measure reads up to the end of a level, of observations, or of a single figure.
func (r *statReader) measure() (ir.Measure, bool) {
	m := ir.Measure{Of: r.subject()}
	if m.Of == nil {
		return m, false
	}
	if histogram, ok := m.Of.(*ir.Histogram); ok && r.atKey() {
		if r.complete(histogram, r.read) {
			m.Part, m.Index = "bin", r.indexBelow(r.take().key, intOr(histogram.Bins, -1), "the bins of "+quote(histogram.Name))
		}
		return m, m.Index != nil
	}
	if isFamily(m.Of) {
		if !r.atKey() {
			r.Error(r.read, quote(m.Of.Header().Name)+" is a family, and each member has its own statistics", "Pick one, as in "+quote(r.read.Text()+"[0]")+", or all with "+quote(r.read.Text()+"[*]")+".")
			return m, false
		}
		m.Index = r.familyIndex(m.Of.(ir.Countable), r.take().key)
		if m.Index == nil {
			return m, false
		}
	}
	ok := true
	if parts := ir.PartsOf(m.Of); parts[0] != "" {
		m.Part, ok = r.word(parts)
	}
	return m, ok
}

func (r *statReader) isAtEnd(mend string) bool {
	if len(r.path) > 0 {
		r.Error(r.path[0].name.At, "nothing can follow "+quote(r.read.Text())+" here", mend)
	}
	return len(r.path) == 0
}

func (s *scope) stat(path []step, at source.Span) ir.Expr {
	r := &statReader{scope: s, path: path}
	m, ok := r.measure()
	field := ""
	switch {
	case !ok:
	case m.IsLevel() && s.hasCapacity(m, at):
		field, ok = r.word(append(slices.Clip(levelFields), "occupancy"))
	case m.IsLevel():
		field, ok = r.word(levelFields)
	case m.IsObservations():
		field, ok = r.word(observationFields)
	}
	if !ok || !r.isAtEnd("It is a single figure already.") {
		return nil
	}
	if output, ok := m.Of.(*ir.Output); ok {
		return s.outputValue(output, at)
	}
	return &ir.Stat{Term: term(s.statType(m, field, at), at), Measure: m, Field: field}
}

func (c *checker) outputValue(output *ir.Output, at source.Span) ir.Expr {
	if !c.complete(output, at) {
		return nil
	}
	return &ir.Stat{Term: term(typeOf(output.Value), at), Measure: ir.Measure{Of: output}}
}

func (c *checker) hasCapacity(m ir.Measure, at source.Span) bool {
	if resource, ok := m.Of.(*ir.Resource); ok {
		return m.Part == "busy" && c.complete(resource, at) && !c.unlimited[resource]
	}
	return c.entryOf[m.Of].form.has("capacity")
}

func (c *checker) statType(m ir.Measure, field string, at source.Span) ir.Type {
	switch of := m.Of.(type) {
	case *ir.Counter:
		return of.Type
	case *ir.Histogram:
		if !c.complete(of, at) || of.Of.Of == nil {
			return noType
		}
		if of.Of.IsLevel() {
			return ir.FloatType
		}
	}
	if field == "count" || field == "" && m.Part != "utilization" {
		return ir.IntType
	}
	return ir.FloatType
}

// statOfEach checks stat.family[*].…, which is a comprehension over the family's indexes.
func (s *scope) statOfEach(e *syntax.Splat, name step) ir.Expr {
	family, ok := s.declared(name.name, "family", isFamily).(ir.Countable)
	if !ok {
		return nil
	}
	inner := s.inner()
	inner.splatItem = &ir.Local{Name: "each", Type: ir.IntType}
	item, rest := pathOf(e.Each)
	if _, ok := item.(*syntax.SplatItem); !ok {
		return s.fail(e.At, "the name of a statistic can have only one `[*]`", "Write it like `stat.line[*].wait.mean`.")
	}
	path := append([]step{name, {key: item, name: syntax.Word{At: item.Span()}, upTo: item.Span()}}, rest...)
	for i := range path {
		path[i].upTo = e.At.To(path[i].upTo)
	}
	count, value := s.countOf(family, e), inner.stat(path, e.At)
	if count == nil || typeOf(value) == noType {
		return nil
	}
	indexes := &ir.Builtin{Term: term(ir.IntType.Array(), e.At), Name: "range", Args: []ir.Expr{intAt(0, e.At), count}}
	return &ir.Comprehension{Term: term(value.Type().Array(), e.At), Item: inner.splatItem, Over: indexes, Value: value}
}

// series checks the name of a level or of observations.
func (s *scope) series(e syntax.Expr, what string) (ir.Measure, bool) {
	const examples = "`stat.line.wait` or `stat.line.length`"
	path, ok := statPath(e)
	if !ok {
		mend := "Name one such as " + examples + "."
		if root, _ := pathOf(e); s.isDeclaredName(root) {
			mend = "Write " + quote("stat."+e.Span().Text()) + "."
		}
		s.malformed(e, what+" must name a statistic", mend)
		return ir.Measure{}, false
	}
	r := &statReader{scope: s, path: path}
	m, ok := r.measure()
	if ok && !m.IsLevel() && !m.IsObservations() {
		s.Error(e.Span(), what+" must be a level or a series of observations, but this is a single figure", "Name one such as "+examples+", or record the values in a tally.")
		return m, false
	}
	return m, ok && r.isAtEnd("The whole series is needed: write "+quote(r.read.Text())+".")
}

func (c *checker) isDeclaredName(e syntax.Expr) bool {
	name, ok := e.(*syntax.Name)
	return ok && c.names[name.Text] != nil
}

func (c call) quantile() ir.Expr {
	m, ok := c.series(c.Args[0], "the first argument of `quantile`")
	p := c.arg(1, ir.FloatType, share)
	if !ok || p == nil {
		return nil
	}
	return &ir.Quantile{Term: term(ir.FloatType, c.At), Measure: m, Share: p}
}
