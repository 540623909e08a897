package gen

import (
	"slices"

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
	types, tables, routines, outputs, helpers, reporting []jen.Code
	fields                                               map[string][]jen.Code // of sim, by the name of their declaration
	flags                                                []jen.Code            // the fields of watched conditions
	places                                               map[string]ir.Pos
	streams                                              map[string]stream
	cursors                                              map[string]bool
	kept                                                 map[string]string // the Go type of each field that a draw fills in when it is first made
	described                                            map[string]string // what each method is in the model

	// The functions to which every declaration adds its share.
	setup, reset, resetStatistics, report *body

	events       map[*ir.Routine]*ir.Event
	stepComments map[*ir.Event]string
	kinds        []kind
	sites        []*ir.Suspend
	watchers     map[*ir.Named][]*ir.Watch
	histograms   map[ir.Measure][]*ir.Histogram
	mentioned    map[*ir.Local]bool
	assigned     map[*ir.Local]bool
	// sourceRows names the locals that are self in a source: rows that are known to exist.
	sourceRows map[*ir.Local]string
	// prioritised holds the routines that some schedule gives a priority.
	prioritised map[*ir.Routine]bool
	// slotted holds the events whose one notice has a field. With allSlotted the calendar stays empty.
	slotted    []*ir.Event
	allSlotted bool
	hasTasks   bool
	bounces    bool
}

func newGenerator(program *ir.Program, names *names, isLibrary bool) *generator {
	g := &generator{
		program: program, model: program.Model, usage: &program.Usage, bounds: ir.NewBounds(program), names: names, isLibrary: isLibrary,
		fields: map[string][]jen.Code{}, stepComments: commentSteps(program), mentioned: map[*ir.Local]bool{},
		places: map[string]ir.Pos{}, streams: map[string]stream{}, cursors: map[string]bool{}, kept: map[string]string{},
		described: map[string]string{}, events: map[*ir.Routine]*ir.Event{}, watchers: map[*ir.Named][]*ir.Watch{},
		sourceRows: sourceRows(program.Model),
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
		g.histograms[whole(h.Of)] = append(g.histograms[whole(h.Of)], h)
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
	case *ir.LocalRef:
		g.mentioned[n.Local] = true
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
		"model.gen.go":  slices.Concat(g.types, g.tables, []jen.Code{g.simType()}, g.routines, g.outputs, g.helpers, loop),
		experimentFile:  experiment,
		"places.gen.go": g.writePlaces(),
	}
	if g.isLibrary {
		files["api.gen.go"] = g.writeAPI()
	}
	return files
}

func (g *generator) writeDeclaration(declaration ir.Declaration) {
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
}
