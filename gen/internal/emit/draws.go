package emit

import (
	"strconv"

	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/ir"
)

// siteField names a field that belongs to a place that draws.
func (g *Generator) siteField(site ir.Site, suffix string) string {
	s := g.Streams[site]
	return g.Name(names.Sim, s.Pattern+suffix, s.Owner)
}

// Stream is Go for the stream that a site draws from, or for how far its sequence has come.
func (g *Generator) Stream(site ir.Site) string {
	s := g.Streams[site]
	g.Drawn[s] = true
	if s.Number > 0 {
		return "s." + g.Name(names.Sim, "stream "+strconv.FormatInt(s.Number, 10), "")
	}
	return "s." + g.siteField(site, "")
}

// draw calls the method of the stream that has the distribution's name.
func (b *Body) draw(e *ir.Draw) Code {
	from, method := b.G.Stream(e.Site), names.Title(e.Site.Name)
	if size, ok := e.Args[0].(*ir.Float); ok && b.G.Streams[e.Site].DrawsAhead && size.Value > 1e-300 && size.Value < 1e300 {
		mean := size.Value
		if e.Site.Name == "rate" {
			mean = 1 / mean
		}
		if mean == 1 {
			return Primary(from + ".Next()")
		}
		return Primary("float64(" + FloatLiteral(mean).Text + " * " + from + ".Next())")
	}
	if p, ok := e.Args[0].(*ir.Float); ok && e.Site.Name == "bernoulli" && p.Value >= 0 && p.Value <= 1 {
		return Primary(Call(from+".Chance", FloatLiteral(p.Value).Text))
	}
	at := b.Place(e.Site.Name, e.At)
	switch e.Site.Name {
	case "rate":
		method = "Gap"
	case "discrete", "empirical":
		return b.drawElement(e, from, at)
	case "interpolated":
		sorted := func() string { return Call("sortedSample", b.Borrow(e.Args[0]).Text, at) }
		if ir.IsFixed(e.Args[0]) {
			return Primary(Call(from+".Interpolated", b.keep(e.Site, " values", "[]float64", sorted)))
		}
		return Primary(Call(from+".Interpolated", sorted()))
	}
	return Primary(Call(from+"."+method, append(Texts(b.Operands(e.Args...)), at)...))
}

// keep works something out at the first draw of a site, since what is never used need not be valid.
func (b *Body) keep(site ir.Site, suffix, goType string, value func() string) string {
	name := b.G.siteField(site, suffix)
	b.G.Kept[name] = goType
	b.When("s."+name+" == nil", func() { b.Do("s." + name + " = " + value()) })
	return "s." + name
}

// choices translates the array that a site takes values from. A fixed one is built only once.
func (b *Body) choices(site ir.Site, array ir.Expr) Code {
	isBuilt := isLiteralArray(array)
	switch a := array.(type) {
	case *ir.ParamRef, *ir.ConstantRef:
		isBuilt = true
	case *ir.Cells:
		isBuilt = a.Result.Kind != ir.EnumKind
	}
	if isBuilt || !ir.IsFixed(array) {
		return b.Once("choices", array.Type(), b.Borrow(array))
	}
	return Primary(b.keep(site, " values", b.G.GoType(array.Type()), func() string { return b.Borrow(array).Text }))
}

func (b *Body) drawElement(e *ir.Draw, from, at string) Code {
	values := b.choices(e.Site, e.Args[0])
	count := "len(" + b.G.Typed(e.Args[0].Type(), values) + ")"
	_, written := e.Args[0].(*ir.ArrayOf)
	var index string
	switch {
	case e.Site.Name == "empirical":
		index = Call(from+".Resample", count, at)
	case ir.IsFixed(e.Args[1]) && (written || ir.IsFixed(e.Args[0])):
		index = Call(from+".Aliased", b.keep(e.Site, " table", "*aliasTable", func() string {
			return Call("newAliasTable", b.ArrayOf("weights", b.Borrow, e.Args[1]).Text, count, at)
		}))
	default:
		index = Call(from+".Weighted", b.ArrayOf("weights", b.Borrow, e.Args[1]).Text, count, at)
	}
	return b.G.Own(b.G.IsEdited(e.Args[0]), e.Result, Primary(b.G.Typed(e.Args[0].Type(), values)+"["+index+"]"))
}

func (b *Body) sequence(e *ir.Sequence) Code {
	cursor := b.G.Stream(e.Site)
	values := b.G.Typed(e.Values.Type(), b.choices(e.Site, e.Values))
	next := func() Code {
		return b.G.Own(b.G.IsEdited(e.Values), e.Result, Primary(Call("nextOf", values, "&"+cursor, b.Place("sequence", e.At))))
	}
	if e.Last == nil {
		return next()
	}
	return b.either(e.Result, Call(cursor+".Spent", "len("+values+")"), func() Code { return b.Expr(e.Last) }, next)
}
