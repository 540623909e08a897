package harness

import (
	_ "embed"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

//go:embed api.txt
var fixedAPI string

// WriteAPI writes all that a library exports.
func WriteAPI(g *emit.Generator) []string {
	return slices.Concat(paramsAPI(g), resultsAPI(g), stateAPI(g), []string{strings.ReplaceAll(fixedAPI, "\r", "")})
}

// exported names a field of the API after a declaration.
func exported(g *emit.Generator, d ir.Declaration) string {
	name := strings.TrimSuffix(g.Name(names.API, "%", d.Header().Name), "_")
	first, size := utf8.DecodeRuneInString(name)
	if capital := unicode.ToUpper(first); unicode.IsUpper(capital) {
		return string(capital) + name[size:]
	}
	return "X" + name
}

// apiField declares a field with the declaration's description. goType is that of one member of a family.
func apiField(g *emit.Generator, d ir.Declaration, goType string) string {
	return Commented(d.Header().Description) + exported(g, d) + " " + OnlyIf(plan.IsFamily(d), "[]") + goType
}

func paramsAPI(g *emit.Generator) []string {
	var fields, defaults, values, files []string
	for _, p := range ir.All[*ir.Param](g.Model) {
		fields = append(fields, apiField(g, p, g.GoType(p.Type)))
		values = append(values, strings.TrimPrefix(asParamValue(g, p.Type, "p."+exported(g, p)), "paramValue"))
		if array, ok := p.Default.(*ir.ArrayOf); ok {
			defaults = append(defaults, exported(g, p)+": "+g.GoType(p.Type)+g.Setup.LiteralArray(array))
		} else if p.Default != nil {
			defaults = append(defaults, exported(g, p)+": "+g.Setup.Expr(p.Default).Text)
		}
	}
	for _, input := range ir.All[*ir.Input](g.Model) {
		name := exported(g, input)
		comment := name + " is the path of a file for " + emit.About(input) + OnlyIf(input.File != "", ", or empty for the data that is built in") + "."
		fields = append(fields, Commented(emit.Described(comment, &input.Named))+name+" string")
		files = append(files, "p."+name)
	}
	return []string{
		Commented("Params are those of model "+strconv.Quote(g.Model.Name)+". Start from DefaultParams.") + Braces("type Params struct", fields...),
		Commented("DefaultParams returns the defaults that the model gives. A param without one is zero.") +
			Braces("func DefaultParams() Params", "return "+Rows("Params", defaults...)),
		Commented("request puts the params in the order declared.") + Braces("func (p Params) request() libraryParams",
			"return "+Rows("libraryParams", append(ListField("Values: []paramValue", values), ListField("Files: []string", files)...)...)),
	}
}

func asParamValue(g *emit.Generator, t ir.Type, value string) string {
	if t.Depth == 0 {
		return "paramValue{" + names.Title(t.String()) + ": " + value + "}"
	}
	return "paramValue{Items: " + Call("mapArray", value, "func(value "+g.GoType(t.Element())+") paramValue { return "+asParamValue(g, t.Element(), "value")+" }") + "}"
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

func resultsAPI(g *emit.Generator) []string {
	var outputs, statistics []string
	b := g.NewBody("results", "")
	b.Guard("found == nil", "return nil")
	b.Do("r := &Results{Replications: found.Replications, Warnings: found.Warnings, Metrics: map[string]Estimate{}}")
	b.Loop("key, value := range found.Metrics", func() { b.Do("r.Metrics[key] = Estimate(value)") })
	for _, d := range g.Model.Declarations {
		key := strconv.Quote(d.Header().Name)
		switch d.(type) {
		case *ir.Output:
			outputs = append(outputs, apiField(g, d, "Estimate"))
			b.Do("r.Outputs." + exported(g, d) + " = " + Call("r.estimate", key))
		case *ir.Histogram:
			statistics = append(statistics, apiField(g, d, "HistogramEstimates"))
			b.Do("r.Statistics." + exported(g, d) + " = " + Call("r.histogram", key))
		}
		if len(objects.PartsOf(d)) > 0 {
			statistics = append(statistics, apiField(g, d, fillStatistics(b, d)))
		}
	}
	b.Do("return r")
	return []string{
		Commented("Results summarise the replications of a run.") + Braces("type Results struct",
			Commented("Replications is how many were run.")+"Replications int64",
			Commented("Warnings are doubts about the run, each with its place in the model.")+"Warnings []string",
			Commented("Metrics has every output and statistic by its key, such as \"line.wait.mean\".")+"Metrics map[string]Estimate",
			Blank, Commented("Outputs are those that the model declares.")+Braces("Outputs struct", outputs...),
			Commented("Statistics are those that are kept of each declaration.")+Braces("Statistics struct", statistics...)),
		b.Function("newResults gives each metric a field as well as its key.", "newResults(found *libraryFindings) *Results"),
	}
}

// fillStatistics copies what is measured of a declaration into the results, and returns the type that holds it.
func fillStatistics(b *emit.Body, d ir.Declaration) string {
	target := "r.Statistics." + exported(b.G, d)
	var fields, assignments []string
	var whole, firstEnding string
	for i, part := range objects.PartsOf(d) {
		goType, method, ending := estimateOf(ir.Measure{Of: d, Part: part})
		key, field := strconv.Quote(d.Header().Name+OnlyIf(part != "", "."+part)), OnlyIf(part != "", "."+names.Title(part))
		if plan.IsFamily(d) {
			key, field = emit.LabelOf(d, "index")+OnlyIf(part != "", " + "+strconv.Quote("."+part)), "[index]"+field
		}
		if i == 0 {
			firstEnding = OnlyIf(part != "", "."+part) + ending
		}
		fields, assignments = append(fields, names.Title(part)+" "+goType), append(assignments, target+field+" = "+Call(method, key))
		whole = goType
	}
	assignEach(b, d, target, Call("r.members", strconv.Quote(d.Header().Name), strconv.Quote(firstEnding)), assignments)
	if objects.PartsOf(d)[0] == "" {
		return whole
	}
	return "struct {\n" + strings.Join(fields, "\n") + "\n}"
}

// assignEach writes assignments to target, or for a family to each of so many members at index.
func assignEach(b *emit.Body, d ir.Declaration, target, members string, assignments []string) {
	assign := func() {
		for _, assignment := range assignments {
			b.Do(assignment)
		}
	}
	if !plan.IsFamily(d) {
		assign()
		return
	}
	b.Do(Call("resizeArray", "&"+target, members))
	b.Loop("index := range int64(len("+target+"))", assign)
}

func stateAPI(g *emit.Generator) []string {
	var fields []string
	method := g.FixedMethod("publicState", "% copies what SimulationState shows.", nil, "(value SimulationState)", func(b *emit.Body) {
		for _, d := range g.Model.Declarations {
			goType, values := publicValue(g, d)
			if goType == "" {
				continue
			}
			target := "value." + exported(g, d)
			for i := range values {
				values[i] = target + OnlyIf(plan.IsFamily(d), "[index]") + values[i]
			}
			fields = append(fields, apiField(g, d, goType))
			assignEach(b, d, target, "int64(len("+g.Member("%", d)+"))", values)
		}
		b.Do("return value")
	})
	const comment = "SimulationState has the model's states, with an enum's value or an entity as text, and how full its lists and resources are."
	return []string{Commented(comment) + Braces("type SimulationState struct", fields...), method}
}

// publicValue gives the type that shows a declaration in SimulationState, if any does, and the ends of the assignments that fill it.
func publicValue(g *emit.Generator, d ir.Declaration) (goType string, assignments []string) {
	switch d := d.(type) {
	case *ir.State:
		value := g.MemberAt("%", d, "index")
		if d.Type.Of != nil {
			return "string", []string{" = " + g.Spell(d.Type, value, false)}
		}
		return g.GoType(d.Type), []string{" = " + g.Own(true, d.Type, emit.Primary(value)).Text}
	case *ir.List:
		return "struct{ Length int64 }", []string{".Length = " + g.MemberAt("%", d, "index") + ".Len()"}
	case *ir.Resource:
		r := g.MemberAt("%", d, "index")
		return "struct{ Capacity, Busy, Waiting int64 }", []string{".Capacity = " + r + ".Capacity", ".Busy = " + r + ".Busy", ".Waiting = " + r + ".Queue.Waiting"}
	}
	return "", nil
}
