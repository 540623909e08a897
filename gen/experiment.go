package gen

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// writeParams sets the params and inputs, and works out the constants from them.
func (g *generator) writeParams() {
	params := ir.All[*ir.Param](g.model)
	for i, param := range params {
		g.setup.do(g.field("%", &param.Named, g.goType(param.Type)) + " = " + g.paramValue(param.Type, "values["+strconv.Itoa(i)+"]"))
	}
	for i, input := range ir.All[*ir.Input](g.model) {
		g.writeInput(input, "values["+strconv.Itoa(len(params)+i)+"].Table")
	}
	for _, constant := range g.model.Constants {
		g.setup.do(g.field("%", &constant.Named, g.goType(constant.Value.Type())) + " = " + g.setup.expr(constant.Value).text)
	}
	if len(g.fields) > 0 {
		g.fields = append(slices.Insert(g.fields, 0, jen.Code(jen.Comment("what is fixed before the run"))), blank)
	}
}

func (g *generator) paramValue(t ir.Type, value string) string {
	if t.Depth == 0 {
		return value + "." + title(t.String())
	}
	return call("mapArray", value+".Items", "func(value paramValue) "+g.goType(t.Element())+" { return "+g.paramValue(t.Element(), "value")+" }")
}

// flagText spells a literal as it is written after -set.
func flagText(literal ir.Expr) string {
	switch e := literal.(type) {
	case *ir.Int:
		return strconv.FormatInt(e.Value, 10)
	case *ir.Float:
		return strings.TrimSuffix(strings.Replace(floatLiteral(e.Value).text, "minusZero", "-0", 1), ".0")
	case *ir.Bool:
		return strconv.FormatBool(e.Value)
	case *ir.ArrayOf:
		var elements []string
		for _, element := range e.Elements {
			elements = append(elements, flagText(element))
		}
		return "[" + strings.Join(elements, ",") + "]"
	}
	return ""
}

// quotedFields writes the fields of a literal from pairs of a name and a text, but none that is empty.
func quotedFields(pairs ...string) []string {
	var fields []string
	for pair := range slices.Chunk(pairs, 2) {
		if pair[1] != "" {
			fields = append(fields, pair[0]+": "+strconv.Quote(pair[1]))
		}
	}
	return fields
}

func (g *generator) scenarioInfos() (infos []jen.Code) {
	for _, s := range ir.All[*ir.Scenario](g.model) {
		var settings []string
		for _, setting := range s.Settings {
			settings = append(settings, setting.Param.Name+"="+flagText(setting.Value))
		}
		fields := append(quotedFields("Name", s.Name, "Description", s.Description), "Settings: "+stringsLiteral(settings))
		infos = append(infos, jen.Id("{"+strings.Join(fields, ", ")+"}"))
	}
	return infos
}

func (g *generator) modelInfo(inputs []jen.Code) jen.Code {
	m := g.model
	var fields, params, routines []jen.Code
	for _, field := range quotedFields("Name", m.Name, "Description", m.Description, "TimeUnit", m.TimeUnit) {
		fields = append(fields, jen.Id(field))
	}
	for _, p := range ir.All[*ir.Param](m) {
		about := quotedFields("Name", p.Name, "Description", p.Description, "Default", flagText(p.Default), "Min", flagText(p.Min), "Max", flagText(p.Max))
		about = append(about, "Kind: "+ir.Type{Kind: p.Type.Kind}.String()+"Param"+onlyIf(p.Type.Depth > 0, ", Depth: "+strconv.Itoa(p.Type.Depth)))
		params = append(params, jen.Id("{"+strings.Join(about, ", ")+"}"))
	}
	for _, method := range slices.Sorted(maps.Keys(g.described)) {
		routines = append(routines, jen.Id(strconv.Quote(method)+": `"+g.described[method]+"`"))
	}
	if places := g.goCallPlaces(); places != nil {
		fields = append(fields, jen.Id("GoCalls: map[string]place").Custom(rows, places...))
	}
	if inputs != nil {
		fields = append(fields, jen.Id("Inputs: []inputInfo").Custom(rows, inputs...))
	}
	return jen.Var().Id("thisModel").Op("=").Id("modelInfo").Custom(rows, append(fields,
		jen.Id("Seed: "+strconv.FormatUint(m.Seed, 10)),
		jen.Id("Replications: "+strconv.FormatInt(m.Replications, 10)),
		jen.Id("Params: []paramInfo").Custom(rows, params...),
		jen.Id("Routines: map[string]string").Custom(rows, routines...),
		jen.Id("Scenarios: []scenarioInfo").Custom(rows, g.scenarioInfos()...),
		jen.Id("Fingerprint: fingerprint"),
		jen.Id("Positions: positions"),
		jen.Id("CheckSeed: func(value uint64) error { return "+call("checkSeeding", g.seeding("Seed: value"))+" }"),
		jen.Id("Prepare: prepare"),
	)...)
}

func (g *generator) prepareFunction() jen.Code {
	b := g.newBody("model", "")
	fields := []string{"Until: infinity"}
	time := func(name string, value ir.Expr) string {
		text := b.expr(value).text
		if !ir.NeverNegative(value) {
			text = call("asDuration", text, b.place(name, value.Position()))
		}
		return title(name) + ": " + text
	}
	if m := g.model; m.Until != nil && !isLiteral(m.Until) || m.Warmup != nil && !isLiteral(m.Warmup) {
		b.do("s := newSim(values)")
		b.do("_ = s")
	}
	if g.model.Until != nil {
		fields[0] = time("until", g.model.Until)
	}
	if g.model.Warmup != nil {
		fields = append(fields, time("warmup", g.model.Warmup))
	}
	if g.program.IsEndless() {
		fields = append(fields, "Endless: true")
	}
	b.do("return scenario{" + strings.Join(fields, ", ") + ", New: func() simulator { return newSim(values) }}")
	return jen.Func().Id("prepare(values []paramValue) scenario").Block(b.statements()...)
}

func (g *generator) newSimFunction() jen.Code {
	b := g.setup
	g.attachHistograms(b)
	if step := g.model.TimeStep; step != nil {
		b.do("s.grid = " + call("newTimeGrid", b.expr(step).text, b.place("time step", step.Position())))
	}
	if g.hasTasks {
		g.connectScheduler(b)
	}
	b.do("return s")
	return commented("newSim makes what stays the same from one replication to the next.").
		Func().Id("newSim(values []paramValue) *sim").Block(append([]jen.Code{jen.Id("s := new(sim)")}, b.statements()...)...)
}

func (g *generator) runMethod() jen.Code {
	return g.fixedMethod("Run", "% runs one replication.", []string{"plan plan", "trace *trace"}, "", func(b *body) {
		b.do("s.trace = trace")
		b.do("s.start(plan)")
		for _, event := range g.program.Init {
			b.do(g.eventMethod(event) + "()")
		}
		b.traceRow(`"init"`, `""`)
		b.do("s.loop()")
		if g.hasTasks {
			idle := "s.clock.Ending == ranDry || s.clock.Ending == reachedUntil && " + g.nothingLeft()
			b.guard(idle, call("s.tasks.CheckDeadlock", g.anyWaiting(g.readsResources)))
		}
		if len(g.watchesOf("invariant")) > 0 {
			b.markWatches(func(w *ir.Watch) bool { return w.Origin.Keyword() == "invariant" })
			b.guard("s.clock.Ending != abandoned", "s.checkInvariants()")
		}
	})
}

// nothingLeft is Go for whether nothing but shifts could still happen.
func (g *generator) nothingLeft() string {
	keys := []string{"s.calendar.First().Key"}
	if g.canTimeOut() {
		keys = append(keys, "s.nextTimeout().Key")
	}
	for _, event := range g.slotted {
		keys = append(keys, g.eventMember("% next", event)+".Key")
	}
	left := call("min", keys...) + " == neverKey"
	if scanning := g.anyWaiting(func(w *ir.Watch) bool { return w.Reads.Now }); g.model.TimeStep != nil && scanning != "false" {
		left += " && !(" + scanning + ")"
	}
	return left
}

// startMethod is written when all that draws has been, since it opens the streams.
func (g *generator) startMethod() jen.Code {
	b := g.reset
	b.do("s.resetStatistics()")
	g.initStates(b)
	b.out = append(b.divert(func() {
		b.do("s.clock.Begin(plan)")
		b.do("s.calendar.Reset()")
		for _, part := range []struct {
			needed    bool
			statement string
		}{{g.hasTimeouts(), "s.timeouts.Reset()"}, {g.hasReady(), "s.ready.Reset()"}, {g.hasTasks, "s.tasks.Reset()"}, {g.bounces, "s.again = 0"}} {
			if part.needed {
				b.do(part.statement)
			}
		}
		g.openStreams(b)
	}), b.out...)
	return b.method("start", "% brings the model to time 0.", []string{"plan plan"}, "")
}

// writeExperiment writes what connects the model to the command line.
func (g *generator) writeExperiment() []jen.Code {
	main := jen.Func().Id("main").Params().Block(jen.Qual("os", "Exit").Call(
		jen.Id("runCommand").Call(jen.Id("&thisModel"), jen.Qual("os", "Args").Index(jen.Id("1:")), jen.Qual("os", "Stdout"), jen.Qual("os", "Stderr"))))
	prepare, newSim, start := g.prepareFunction(), g.newSimFunction(), g.startMethod()
	g.warnOfOverruns(g.report)
	g.reportLeft(g.report)
	inputs, embedded := g.inputInfos()
	if g.isLibrary {
		main = jen.Null()
	}
	code := []jen.Code{
		main, g.modelInfo(inputs), g.engineType(), prepare, newSim,
		jen.Func().Params(jen.Id("s *sim")).Id("Clock() *clock").Block(jen.Id("return &s.clock")),
		g.runMethod(), start,
		g.resetStatistics.method("resetStatistics", "% starts them afresh, at time 0 and after the warm-up.", nil, ""),
		g.report.method("Report", "% writes down the statistics of the replication that has just ended.", []string{"sheet *sheet"}, ""),
	}
	return slices.Concat(embedded, code, g.writeTrace(), g.reporting)
}
