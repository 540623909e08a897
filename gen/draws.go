package gen

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// stream is where a stream's numbers come from.
type stream struct {
	site   ir.Site
	number int64
	at     ir.Pos
}

var engines = map[string]string{
	"xoshiro256": "xoshiro", "mrg32k3a": "mrg32k3a", "lfsr113": "lfsr113", "marse_roberts": "marseRoberts", "lcg": "congruential",
}

// siteField names a field that belongs to a place that draws.
func (g *generator) siteField(site ir.Site, suffix string) string {
	pattern := "% · " + site.Name + onlyIf(site.Use > 0, " "+strconv.FormatInt(site.Use+1, 10)) + suffix
	if site.Block == "" {
		pattern = strings.Replace(pattern, "%", "init", 1)
	}
	return g.names.use(memberScope, pattern, site.Block)
}

func (g *generator) stream(from stream) string {
	name := g.names.use(memberScope, "stream "+strconv.FormatInt(from.number, 10), "")
	if from.number == 0 {
		name = g.siteField(from.site, "")
	}
	if _, known := g.streams[name]; !known {
		g.streams[name] = from
	}
	return "s." + name
}

// drawsAhead reports whether a stream only draws exponentials, and is too long for a few spare ones to matter.
func (g *generator) drawsAhead(from stream) bool {
	return from.number == 0 && (from.site.Name == "exponential" || from.site.Name == "rate") && !g.hasShortStreams()
}

func (g *generator) hasShortStreams() bool {
	return g.model.Generator.Name == "marse_roberts" || g.model.Generator.Name == "lcg"
}

// draw calls the method of the stream that has the distribution's name.
func (b *body) draw(e *ir.Draw) code {
	from, at := b.g.stream(stream{e.Site, e.Stream, e.At}), b.place(e.Site.Name, e.At)
	method := title(e.Site.Name)
	if size, ok := e.Args[0].(*ir.Float); ok && b.g.drawsAhead(stream{site: e.Site, number: e.Stream}) && size.Value > 1e-300 && size.Value < 1e300 {
		mean := size.Value
		if e.Site.Name == "rate" {
			mean = 1 / mean
		}
		if mean == 1 {
			return primary(from + ".Next()")
		}
		return primary("float64(" + floatLiteral(mean).text + " * " + from + ".Next())")
	}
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
	name := b.g.siteField(e.Site, "")
	b.g.cursors[name] = true
	values := b.g.typed(e.Values.Type(), b.choices(e.Site, e.Values))
	next := func() code {
		return b.g.own(b.g.isEdited(e.Values), e.Result, primary(call("nextOf", values, "&s."+name, b.place("sequence", e.At))))
	}
	if e.Last == nil {
		return next()
	}
	return b.either(e.Result, call("s."+name+".Spent", "len("+values+")"), func() code { return b.expr(e.Last) }, next)
}

// seeding is Go for a seeding of the model's generator.
func (g *generator) seeding(fields ...string) string {
	if g.model.Inverse {
		fields = append(slices.DeleteFunc(fields, func(field string) bool { return strings.HasPrefix(field, "Inverse:") }), "Inverse: true")
	}
	if lcg := g.model.Generator; lcg.Name == "lcg" {
		fields = append(fields, "Multiplier: "+strconv.FormatUint(lcg.Multiplier, 10),
			"Increment: "+strconv.FormatUint(lcg.Increment, 10), "Modulus: "+strconv.FormatUint(lcg.Modulus, 10))
	}
	return "seeding{" + strings.Join(fields, ", ") + "}"
}

func (g *generator) engineType() jen.Code {
	return commented("engine is the model's generator of random numbers.").Type().Id("engine").Op("=").Id(engines[g.model.Generator.Name])
}

func (g *generator) openStreams(b *body) {
	if len(g.streams) > 0 {
		b.do("from := " + g.seeding("Seed: plan.Seed", "Replication: plan.Replication", "Inverse: plan.Inverse", "Antithetic: plan.Antithetic"))
	}
	for _, name := range slices.Sorted(maps.Keys(g.streams)) {
		if from := g.streams[name]; from.number > 0 {
			b.do(call("s."+name+".OpenNumbered", "from", strconv.FormatInt(from.number, 10)))
		} else {
			b.do(call("s."+name+".OpenNamed", "from", strconv.Quote(from.site.Block), strconv.Quote(from.site.Name), strconv.FormatInt(from.site.Use, 10)))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(g.cursors)) {
		b.do("s." + name + " = 0")
	}
}

// warnOfOverruns is for the generators whose streams are short.
func (g *generator) warnOfOverruns(b *body) {
	if !g.hasShortStreams() {
		return
	}
	for _, name := range slices.Sorted(maps.Keys(g.streams)) {
		b.guard("warning := s."+name+`.Overrun(); warning != ""`, call("sheet.Warn", b.place(name, g.streams[name].at), "warning"))
	}
}
