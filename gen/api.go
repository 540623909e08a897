package gen

import (
	_ "embed" // for the part of the API that is the same for every model
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

//go:embed api.txt
var fixedAPI string

// writeAPI writes all that a library exports.
func (g *generator) writeAPI() []string {
	return slices.Concat(g.paramsAPI(), g.resultsAPI(), g.stateAPI(), []string{strings.ReplaceAll(fixedAPI, "\r", "")})
}

// exported names a field of the API after a declaration.
func (g *generator) exported(d ir.Declaration) string {
	name := strings.TrimSuffix(g.name(names.API, "%", d.Header().Name), "_")
	first, size := utf8.DecodeRuneInString(name)
	if capital := unicode.ToUpper(first); unicode.IsUpper(capital) {
		return string(capital) + name[size:]
	}
	return "X" + name
}

// apiField declares a field with the declaration's description. goType is that of one member of a family.
func (g *generator) apiField(d ir.Declaration, goType string) string {
	return commented(d.Header().Description) + g.exported(d) + " " + onlyIf(plan.IsFamily(d), "[]") + goType
}

func (g *generator) paramsAPI() []string {
	var fields, defaults, values, files []string
	for _, p := range ir.All[*ir.Param](g.Model) {
		fields = append(fields, g.apiField(p, g.goType(p.Type)))
		values = append(values, strings.TrimPrefix(g.asParamValue(p.Type, "p."+g.exported(p)), "paramValue"))
		if array, ok := p.Default.(*ir.ArrayOf); ok {
			defaults = append(defaults, g.exported(p)+": "+g.goType(p.Type)+g.setup.literalArray(array))
		} else if p.Default != nil {
			defaults = append(defaults, g.exported(p)+": "+g.setup.expr(p.Default).text)
		}
	}
	for _, input := range ir.All[*ir.Input](g.Model) {
		name := g.exported(input)
		comment := name + " is the path of a file for " + about(input) + onlyIf(input.File != "", ", or empty for the data that is built in") + "."
		fields = append(fields, commented(described(comment, &input.Named))+name+" string")
		files = append(files, "p."+name)
	}
	return []string{
		commented("Params are those of model "+strconv.Quote(g.Model.Name)+". Start from DefaultParams.") + braces("type Params struct", fields...),
		commented("DefaultParams returns the defaults that the model gives. A param without one is zero.") +
			braces("func DefaultParams() Params", "return "+rows("Params", defaults...)),
		commented("request puts the params in the order declared.") + braces("func (p Params) request() libraryParams",
			"return "+rows("libraryParams", append(listField("Values: []paramValue", values), listField("Files: []string", files)...)...)),
	}
}

func (g *generator) asParamValue(t ir.Type, value string) string {
	if t.Depth == 0 {
		return "paramValue{" + names.Title(t.String()) + ": " + value + "}"
	}
	return "paramValue{Items: " + call("mapArray", value, "func(value "+g.goType(t.Element())+") paramValue { return "+g.asParamValue(t.Element(), "value")+" }") + "}"
}

// estimateOf gives the type that holds a measure in the results, the method that finds it, and how its first key ends.
func estimateOf(m ir.Measure) (goType, method, ending string) {
	switch {
	case m.IsLevel():
		return "LevelEstimates", "r.level", ".mean"
	case m.IsObservations():
		return "TallyEstimates", "r.tally", ".mean"
	}
	return "Estimate", "r.estimate", ""
}

func (g *generator) resultsAPI() []string {
	var outputs, statistics []string
	b := g.newBody("results", "")
	b.guard("found == nil", "return nil")
	b.do("r := &Results{Replications: found.Replications, Warnings: found.Warnings, Metrics: map[string]Estimate{}}")
	b.loop("key, value := range found.Metrics", func() { b.do("r.Metrics[key] = Estimate(value)") })
	for _, d := range g.Model.Declarations {
		key := strconv.Quote(d.Header().Name)
		switch d.(type) {
		case *ir.Output:
			outputs = append(outputs, g.apiField(d, "Estimate"))
			b.do("r.Outputs." + g.exported(d) + " = " + call("r.estimate", key))
		case *ir.Histogram:
			statistics = append(statistics, g.apiField(d, "HistogramEstimates"))
			b.do("r.Statistics." + g.exported(d) + " = " + call("r.histogram", key))
		}
		if len(partsOf(d)) > 0 {
			statistics = append(statistics, g.apiField(d, b.fillStatistics(d)))
		}
	}
	b.do("return r")
	return []string{
		commented("Results summarise the replications of a run.") + braces("type Results struct",
			commented("Replications is how many were run.")+"Replications int64",
			commented("Warnings are doubts about the run, each with its place in the model.")+"Warnings []string",
			commented("Metrics has every output and statistic by its key, such as \"line.wait.mean\".")+"Metrics map[string]Estimate",
			blank, commented("Outputs are those that the model declares.")+braces("Outputs struct", outputs...),
			commented("Statistics are those that are kept of each declaration.")+braces("Statistics struct", statistics...)),
		b.function("newResults gives each metric a field as well as its key.", "newResults(found *libraryFindings) *Results"),
	}
}

// fillStatistics copies what is measured of a declaration into the results, and returns the type that holds it.
func (b *body) fillStatistics(d ir.Declaration) string {
	target := "r.Statistics." + b.g.exported(d)
	var fields, assignments []string
	var whole, firstEnding string
	for i, part := range partsOf(d) {
		goType, method, ending := estimateOf(ir.Measure{Of: d, Part: part})
		key, field := strconv.Quote(d.Header().Name+onlyIf(part != "", "."+part)), onlyIf(part != "", "."+names.Title(part))
		if plan.IsFamily(d) {
			key, field = labelOf(d, "index")+onlyIf(part != "", " + "+strconv.Quote("."+part)), "[index]"+field
		}
		if i == 0 {
			firstEnding = onlyIf(part != "", "."+part) + ending
		}
		fields, assignments = append(fields, names.Title(part)+" "+goType), append(assignments, target+field+" = "+call(method, key))
		whole = goType
	}
	b.assignEach(d, target, call("r.members", strconv.Quote(d.Header().Name), strconv.Quote(firstEnding)), assignments)
	if partsOf(d)[0] == "" {
		return whole
	}
	return "struct {\n" + strings.Join(fields, "\n") + "\n}"
}

// assignEach writes assignments to target, or for a family to each of so many members at index.
func (b *body) assignEach(d ir.Declaration, target, members string, assignments []string) {
	assign := func() {
		for _, assignment := range assignments {
			b.do(assignment)
		}
	}
	if !plan.IsFamily(d) {
		assign()
		return
	}
	b.do(call("resizeArray", "&"+target, members))
	b.loop("index := range int64(len("+target+"))", assign)
}

func (g *generator) stateAPI() []string {
	var fields []string
	method := g.fixedMethod("publicState", "% copies what SimulationState shows.", nil, "(value SimulationState)", func(b *body) {
		for _, d := range g.Model.Declarations {
			goType, values := g.publicValue(d)
			if goType == "" {
				continue
			}
			target := "value." + g.exported(d)
			for i := range values {
				values[i] = target + onlyIf(plan.IsFamily(d), "[index]") + values[i]
			}
			fields = append(fields, g.apiField(d, goType))
			b.assignEach(d, target, "int64(len("+g.member("%", d)+"))", values)
		}
		b.do("return value")
	})
	const comment = "SimulationState has the model's states, with an enum's value or an entity as text, and how full its lists and resources are."
	return []string{commented(comment) + braces("type SimulationState struct", fields...), method}
}

// publicValue gives the type that shows a declaration in SimulationState, if any does, and the ends of the assignments that fill it.
func (g *generator) publicValue(d ir.Declaration) (goType string, assignments []string) {
	switch d := d.(type) {
	case *ir.State:
		value := g.memberAt("%", d, "index")
		if d.Type.Of != nil {
			return "string", []string{" = " + g.spell(d.Type, value, false)}
		}
		return g.goType(d.Type), []string{" = " + g.own(true, d.Type, primary(value)).text}
	case *ir.List:
		return "struct{ Length int64 }", []string{".Length = " + g.memberAt("%", d, "index") + ".Len()"}
	case *ir.Resource:
		r := g.memberAt("%", d, "index")
		return "struct{ Capacity, Busy, Waiting int64 }", []string{".Capacity = " + r + ".Capacity", ".Busy = " + r + ".Busy", ".Waiting = " + r + ".Queue.Waiting"}
	}
	return "", nil
}
