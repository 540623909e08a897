package gen

import (
	"strconv"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/ir"
)

// siteField names a field that belongs to a place that draws.
func (g *generator) siteField(site ir.Site, suffix string) string {
	s := g.Streams[site]
	return g.name(names.Sim, s.Pattern+suffix, s.Owner)
}

// stream is Go for the stream that a site draws from, or for how far its sequence has come.
func (g *generator) stream(site ir.Site) string {
	s := g.Streams[site]
	g.drawn[s] = true
	if s.Number > 0 {
		return "s." + g.name(names.Sim, "stream "+strconv.FormatInt(s.Number, 10), "")
	}
	return "s." + g.siteField(site, "")
}

// draw calls the method of the stream that has the distribution's name.
func (b *body) draw(e *ir.Draw) code {
	from, method := b.g.stream(e.Site), names.Title(e.Site.Name)
	if size, ok := e.Args[0].(*ir.Float); ok && b.g.Streams[e.Site].DrawsAhead && size.Value > 1e-300 && size.Value < 1e300 {
		mean := size.Value
		if e.Site.Name == "rate" {
			mean = 1 / mean
		}
		if mean == 1 {
			return primary(from + ".Next()")
		}
		return primary("float64(" + floatLiteral(mean).text + " * " + from + ".Next())")
	}
	if p, ok := e.Args[0].(*ir.Float); ok && e.Site.Name == "bernoulli" && p.Value >= 0 && p.Value <= 1 {
		return primary(call(from+".Chance", floatLiteral(p.Value).text))
	}
	at := b.place(e.Site.Name, e.At)
	switch e.Site.Name {
	case "rate":
		method = "Gap"
	case "discrete", "empirical":
		return b.drawElement(e, from, at)
	case "interpolated":
		sorted := func() string { return call("sortedSample", b.borrow(e.Args[0]).text, at) }
		if ir.IsFixed(e.Args[0]) {
			return primary(call(from+".Interpolated", b.keep(e.Site, " values", "[]float64", sorted)))
		}
		return primary(call(from+".Interpolated", sorted()))
	}
	return primary(call(from+"."+method, append(texts(b.operands(e.Args...)), at)...))
}

// keep works something out at the first draw of a site, since what is never used need not be valid.
func (b *body) keep(site ir.Site, suffix, goType string, value func() string) string {
	name := b.g.siteField(site, suffix)
	b.g.kept[name] = goType
	b.when("s."+name+" == nil", func() { b.do("s." + name + " = " + value()) })
	return "s." + name
}

// choices translates the array that a site takes values from. A fixed one is built only once.
func (b *body) choices(site ir.Site, array ir.Expr) code {
	isBuilt := isLiteralArray(array)
	switch a := array.(type) {
	case *ir.ParamRef, *ir.ConstantRef:
		isBuilt = true
	case *ir.Cells:
		isBuilt = a.Result.Kind != ir.EnumKind
	}
	if isBuilt || !ir.IsFixed(array) {
		return b.once("choices", array.Type(), b.borrow(array))
	}
	return primary(b.keep(site, " values", b.g.goType(array.Type()), func() string { return b.borrow(array).text }))
}

func (b *body) drawElement(e *ir.Draw, from, at string) code {
	values := b.choices(e.Site, e.Args[0])
	count := "len(" + b.g.typed(e.Args[0].Type(), values) + ")"
	_, written := e.Args[0].(*ir.ArrayOf)
	var index string
	switch {
	case e.Site.Name == "empirical":
		index = call(from+".Resample", count, at)
	case ir.IsFixed(e.Args[1]) && (written || ir.IsFixed(e.Args[0])):
		index = call(from+".Aliased", b.keep(e.Site, " table", "*aliasTable", func() string {
			return call("newAliasTable", b.arrayOf("weights", b.borrow, e.Args[1]).text, count, at)
		}))
	default:
		index = call(from+".Weighted", b.arrayOf("weights", b.borrow, e.Args[1]).text, count, at)
	}
	return b.g.own(b.g.isEdited(e.Args[0]), e.Result, primary(b.g.typed(e.Args[0].Type(), values)+"["+index+"]"))
}

func (b *body) sequence(e *ir.Sequence) code {
	cursor := b.g.stream(e.Site)
	values := b.g.typed(e.Values.Type(), b.choices(e.Site, e.Values))
	next := func() code {
		return b.g.own(b.g.isEdited(e.Values), e.Result, primary(call("nextOf", values, "&"+cursor, b.place("sequence", e.At))))
	}
	if e.Last == nil {
		return next()
	}
	return b.either(e.Result, call(cursor+".Spent", "len("+values+")"), func() code { return b.expr(e.Last) }, next)
}
