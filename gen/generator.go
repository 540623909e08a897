package gen

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// generator holds one pass over a program.
type generator struct {
	program *ir.Program
	model   *ir.Model
	usage   *ir.Usage
	bounds  *ir.Bounds
	names   *names
	// isLibrary is set for any package but main.
	isLibrary bool

	// What the files are made of.
	types, routines, helpers, tables, reporting []jen.Code
	fields                                      []jen.Code
	places                                      map[string]ir.Pos
	streams                                     map[string]stream
	cursors                                     map[string]bool
	kept                                        map[string]string // the Go type of each field that a draw fills in when it is first made
	described                                   map[string]string // what each method is in the model

	// The functions to which every declaration adds its share.
	setup, reset, resetStatistics, report *body

	events     map[*ir.Routine]*ir.Event
	kinds      []kind
	sites      []*ir.Suspend
	watchers   map[*ir.Named][]*ir.Watch
	histograms map[ir.Measure][]*ir.Histogram
	assigned   map[*ir.Local]bool
	// prioritised holds the routines that some schedule gives a priority.
	prioritised map[*ir.Routine]bool
	slotted     []*ir.Event
	hasTasks    bool
	bounces     bool
}

func newGenerator(program *ir.Program, names *names, isLibrary bool) *generator {
	g := &generator{
		program: program, model: program.Model, usage: &program.Usage, bounds: ir.NewBounds(program), names: names, isLibrary: isLibrary,
		places: map[string]ir.Pos{}, streams: map[string]stream{}, cursors: map[string]bool{}, kept: map[string]string{},
		described: map[string]string{}, events: map[*ir.Routine]*ir.Event{}, watchers: map[*ir.Named][]*ir.Watch{},
		histograms: map[ir.Measure][]*ir.Histogram{}, assigned: map[*ir.Local]bool{}, prioritised: map[*ir.Routine]bool{},
	}
	for _, event := range program.Events {
		if event.Routine != nil {
			g.events[event.Routine] = event
		}
	}
	for _, watch := range program.Watches {
		for what := range watch.Reads.Changing {
			g.watchers[what] = append(g.watchers[what], watch)
		}
	}
	for _, h := range ir.All[*ir.Histogram](g.model) {
		whole := ir.Measure{Of: h.Of.Of, Part: h.Of.Part}
		g.histograms[whole] = append(g.histograms[whole], h)
	}
	program.Inspect(g.survey)
	for _, process := range program.Processes {
		g.hasTasks = g.hasTasks || process.HasTask
		g.bounces = g.bounces || g.usage.Recursive[process.Routine]
	}
	for _, resource := range ir.All[*ir.Resource](g.model) {
		g.hasTasks = g.hasTasks || !g.usage.Simple[resource]
	}
	g.listKinds()
	g.setup, g.reset, g.resetStatistics, g.report = g.newBody("setup", ""), g.newBody("start", ""), g.newBody("warm up", ""), g.newBody("report", "")
	return g
}

func (g *generator) survey(node ir.Node) bool {
	switch n := node.(type) {
	case *ir.Assign:
		if ref, ok := n.Target.(*ir.LocalRef); ok {
			g.assigned[ref.Local] = true
		}
	case *ir.Schedule:
		g.prioritised[n.Routine] = g.prioritised[n.Routine] || n.Priority != nil && g.usage.NoticePriorities
	case *ir.Goto:
		g.bounces = g.bounces || n.Bounce
	}
	return true
}

// write returns the declarations of each file.
func (g *generator) write() map[string][]jen.Code {
	g.writeParams()
	for _, declaration := range g.model.Declarations {
		g.writeDeclaration(declaration)
	}
	for _, state := range g.program.States[len(g.model.States):] {
		g.writeState(state)
	}
	for _, event := range slices.Concat(g.program.Init, g.program.Events) {
		g.writeEvent(event)
	}
	loop := g.writeLoop()
	experiment := g.writeExperiment()
	files := map[string][]jen.Code{
		"model.gen.go":  slices.Concat(g.types, []jen.Code{g.simType()}, g.routines, g.helpers, loop, g.tables),
		experimentFile:  experiment,
		"places.gen.go": g.writePlaces(),
	}
	if g.isLibrary {
		files["api.gen.go"] = g.writeAPI()
	}
	return files
}

func (g *generator) writeDeclaration(declaration ir.Declaration) {
	before := len(g.fields)
	switch d := declaration.(type) {
	case *ir.Enum:
		g.writeEnum(d)
	case *ir.Entity:
		g.writeEntity(d)
	case *ir.State:
		g.writeState(d)
	case *ir.List:
		g.writeList(d)
	case *ir.Function:
		g.writeFunction(d, d.Args, d.Value, d.IsActivity)
	case *ir.Output:
		g.writeFunction(d, nil, d.Value, false)
	case *ir.Source:
		if d.Durations != nil {
			g.writeRateTable(d)
		}
	case *ir.Histogram:
		g.writeHistogram(d)
	case *ir.Resource:
		g.writeResource(d)
	case *ir.Rendezvous:
		g.writeRendezvous(d)
	}
	g.writeStatistics(declaration)
	if len(g.fields) > before+1 {
		g.fields = slices.Insert(g.fields, before, jen.Code(jen.Line().Comment(about(declaration))))
		g.fields = append(g.fields, blank)
	}
}

// blank is an empty line between groups of fields.
var blank jen.Code = jen.Id("")

// field declares a field of sim, and returns how to refer to it.
func (g *generator) field(pattern string, owner *ir.Named, goType string) string {
	name := g.names.declare(memberScope, pattern, owner.Name)
	g.fields = append(g.fields, jen.Id(name).Id(goType))
	return "s." + name
}

// fieldOfEach is as field, but a family has one for each member.
func (g *generator) fieldOfEach(pattern string, owner ir.Declaration, goType string) string {
	if !isFamily(owner) {
		return g.field(pattern, owner.Header(), goType)
	}
	name := g.field(pattern, owner.Header(), "[]"+goType)
	count := "len(" + g.member("%", owner) + ")"
	if pattern == "%" {
		size := owner.(ir.Countable).Family().Count
		count = call("asCount", g.setup.expr(size).text, "0", `"count"`, g.setup.place(owner.Header().Name+" count", size.Position()))
	}
	g.setup.do(name + " = " + call("make", "[]"+goType, count))
	return name
}

// member refers to a field or method of sim.
func (g *generator) member(pattern string, owner ir.Declaration) string {
	return "s." + g.names.use(memberScope, pattern, owner.Header().Name)
}

// memberAt refers to a field of which a family has one for each member.
func (g *generator) memberAt(pattern string, owner ir.Declaration, index string) string {
	if isFamily(owner) {
		return g.member(pattern, owner) + "[" + index + "]"
	}
	return g.member(pattern, owner)
}

func isFamily(d ir.Declaration) bool {
	family, ok := d.(ir.Countable)
	return ok && family.Family().Count != nil
}

// eachMember writes code for the one of a declaration, or in a loop for each of a family.
func (b *body) eachMember(d ir.Declaration, write func()) {
	if !isFamily(d) {
		write()
		return
	}
	b.alias(d.(ir.Countable).Family().Index, "index")
	b.loop("index := range int64(len("+b.g.member("%", d)+"))", write)
}

// setting works out a fixed setting of each member once, and returns how to read it at index.
func (g *generator) setting(word string, owner ir.Declaration, value ir.Expr) string {
	if isLiteral(value) {
		return g.setup.expr(value).text
	}
	g.fieldOfEach("% "+word, owner, g.goType(value.Type()))
	g.setup.eachMember(owner, func() { g.setup.do(g.readSetting(word, owner, value, "index") + " = " + g.setup.expr(value).text) })
	return g.readSetting(word, owner, value, "index")
}

func (g *generator) readSetting(word string, owner ir.Declaration, value ir.Expr, index string) string {
	if isLiteral(value) {
		return g.setup.expr(value).text
	}
	return g.memberAt("% "+word, owner, index)
}

// about names a declaration as the model does.
func about(d ir.Declaration) string { return d.Keyword() + " " + strconv.Quote(d.Header().Name) }

// labelOf is Go for the name of a declaration, or of the member at index.
func labelOf(d ir.Declaration, index string) string {
	if isFamily(d) {
		return call("memberName", strconv.Quote(d.Header().Name), index)
	}
	return strconv.Quote(d.Header().Name)
}

func call(function string, args ...string) string {
	return function + "(" + strings.Join(slices.DeleteFunc(slices.Clone(args), func(arg string) bool { return arg == "" }), ", ") + ")"
}

// onlyIf is text or nothing. call leaves out an empty argument.
func onlyIf(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}
