package gen

import (
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/bundle"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// generator gathers the parts of a generated package.
type generator struct {
	*plan.Plan

	// What the files are made of.
	types, tables, routines, outputs []string
	fields                           map[string][]string // of sim, by the name of their declaration
	flags                            []string            // the fields of watched conditions
	kept                             map[string]string   // the Go type of each field that a draw fills in when it is first made
	drawn                            map[*plan.Stream]bool
	described                        map[string]string // what each method is in the model
	places                           map[string]ir.Pos
	// frameFields are those that steps add to the frame of each process.
	frameFields map[*ir.Process][]string

	// The functions to which every declaration adds its share.
	setup, reset, resetStatistics, report *body

	helpers []*helper
	wanted  map[names.Claim]bool
	starts  []ir.Named // of the declarations, by position
	// sourceRows names the locals that are self in a source: rows that are known to exist.
	sourceRows map[*ir.Local]string
}

// helper is a declaration that is only written if something refers to it.
type helper struct {
	claim     names.Claim
	write     func() string
	text      string
	isForText bool // it only serves traces and messages
}

// Names that generated code spells out itself.
var (
	fixedTopNames = strings.Fields(`main init sim newSim prepare thisModel fingerprint positions modelFiles kindCount kinds kindList newResults
		s f self slot word args plan trace sheet values timedOut ahead counts notices longest place caller`)
	fixedMemberNames = strings.Fields(`clock calendar timeouts shifts grid trace tasks again start resetStatistics loop
		advance isCancelled beginActivity expireTimeout checkInvariants takeStep goOn
		resumeWatcher traceRow traceStep traceWait describeNotice describeProcess reportLeft publicState pendingNotices`)
	// helperLocals are those that only helpers and the main loop use, so a routine's locals may have them too.
	helperLocals = strings.Fields(`n i r t at index value entity ref first left next time rank due from priority key event process warning
		kind step queue request amount units`)
)

func reservedNames() *names.Table {
	table := names.New()
	for name := range bundle.Names() {
		if !slices.Contains(helperLocals, name) {
			table.Reserve(names.Package, name)
		}
	}
	table.Reserve(names.Package, slices.Concat(fixedTopNames, types.Universe.Names())...)
	table.Reserve(names.Sim, fixedMemberNames...)
	table.KeepForLocals(helperLocals...)
	return table
}

func newGenerator(program *ir.Program) *generator {
	g := &generator{
		Plan:   plan.New(program, reservedNames()),
		fields: map[string][]string{}, kept: map[string]string{}, drawn: map[*plan.Stream]bool{}, described: map[string]string{},
		places: map[string]ir.Pos{}, frameFields: map[*ir.Process][]string{}, wanted: map[names.Claim]bool{},
		starts: declarationStarts(program.Model), sourceRows: sourceRows(program.Model),
	}
	g.setup, g.reset, g.resetStatistics, g.report = g.newBody("setup", ""), g.newBody("start", ""), g.newBody("warm up", ""), g.newBody("report", "")
	return g
}

// name refers to something by its name, so that it is written.
func (g *generator) name(scope, pattern, owner string) string {
	claim := names.Claim{Scope: scope, Pattern: pattern, Owner: owner}
	g.wanted[claim] = true
	return g.Names.Of(claim)
}

// top refers to a name of the package that belongs to a declaration.
func (g *generator) top(pattern string, owner ir.Declaration) string {
	return g.name(names.Package, pattern, owner.Header().Name)
}

// member refers to a field or method of sim.
func (g *generator) member(pattern string, owner ir.Declaration) string {
	return "s." + g.name(names.Sim, pattern, owner.Header().Name)
}

// structField names a field of an entity or a frame. The generator's own have no owner.
func (g *generator) structField(of ir.Declaration, pattern, owner string) string {
	return g.name(plan.StructScope(of), pattern, owner)
}

// eventName names something that belongs to an event. In the pattern, % is the event.
func (g *generator) eventName(scope, pattern string, event *ir.Event) string {
	e := g.Events[event]
	return g.name(scope, strings.Replace(pattern, "%", e.Pattern, 1), e.Owner)
}

func (g *generator) eventMember(pattern string, event *ir.Event) string {
	return "s." + g.eventName(names.Sim, pattern, event)
}

func (g *generator) eventMethod(event *ir.Event) string { return g.eventMember("%", event) }

func (g *generator) eventKind(event *ir.Event) string {
	return g.eventName(names.Package, "kind %", event)
}

func (g *generator) timeoutKind(list *ir.List) string { return g.top("kind % timeout", list) }

// offer has a declaration written at the end, if anything refers to it.
func (g *generator) offer(scope, pattern, owner string, write func(name string) string) *helper {
	claim := names.Claim{Scope: scope, Pattern: pattern, Owner: owner}
	h := &helper{claim: claim, write: func() string { return write(g.Names.Of(claim)) }}
	g.helpers = append(g.helpers, h)
	return h
}

// helper offers a method that belongs to a declaration.
func (g *generator) helper(pattern string, owner ir.Declaration, comment string, params []string, result string, write func(*body)) *helper {
	return g.offer(names.Sim, pattern, owner.Header().Name, func(name string) string {
		b := g.newBody(pattern, owner.Header().Name)
		write(b)
		return b.method(name, comment, params, result)
	})
}

// writeHelpers writes those that are wanted, in the order offered.
func (g *generator) writeHelpers() (forModel, forText []string) {
	for wrote := true; wrote; {
		wrote = false
		for _, h := range g.helpers {
			if h.text == "" && g.wanted[h.claim] {
				h.text, wrote = h.write(), true
			}
		}
	}
	for _, h := range g.helpers {
		switch {
		case h.text == "":
		case h.isForText:
			forText = append(forText, h.text)
		default:
			forModel = append(forModel, h.text)
		}
	}
	return forModel, forText
}

// described adds a declaration's description to a comment.
func described(comment string, n *ir.Named) string {
	return comment + onlyIf(n.Description != "", "\n"+n.Description)
}

// about names a declaration as the model does.
func about(d ir.Declaration) string { return d.Keyword() + " " + strconv.Quote(d.Header().Name) }
