// Package emit is what all writing of a model builds on: the generator, which gathers
// declarations and gives names, the body of a function, and the translation of expressions.
package emit

import (
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/bundle"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// Generator gathers the parts of a generated package.
type Generator struct {
	*plan.Plan

	// What the files are made of.
	Types, Tables, Methods, Outputs []string
	Fields                          map[string][]string // of sim, by the name of their declaration
	Flags                           []string            // the fields of watched conditions
	Kept                            map[string]string   // the Go type of each field that a draw fills in when it is first made
	Drawn                           map[*plan.Stream]bool
	Described                       map[string]string // what each method is in the model
	places                          map[string]ir.Pos
	// FrameFields are those that steps add to the frame of each process.
	FrameFields map[*ir.Process][]string

	// The functions to which every declaration adds its share.
	Setup, Reset, ResetStatistics, Report *Body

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
	IsForText bool // it only serves traces and messages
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

// NewGenerator plans a program, and has written nothing yet.
func NewGenerator(program *ir.Program) *Generator {
	g := &Generator{
		Plan:   plan.New(program, reservedNames()),
		Fields: map[string][]string{}, Kept: map[string]string{}, Drawn: map[*plan.Stream]bool{}, Described: map[string]string{},
		places: map[string]ir.Pos{}, FrameFields: map[*ir.Process][]string{}, wanted: map[names.Claim]bool{},
		starts: declarationStarts(program.Model), sourceRows: sourceRows(program.Model),
	}
	g.Setup, g.Reset, g.ResetStatistics, g.Report = g.NewBody("setup", ""), g.NewBody("start", ""), g.NewBody("warm up", ""), g.NewBody("report", "")
	return g
}

// Name refers to something by its name, so that it is written.
func (g *Generator) Name(scope, pattern, owner string) string {
	claim := names.Claim{Scope: scope, Pattern: pattern, Owner: owner}
	g.wanted[claim] = true
	return g.Names.Of(claim)
}

// Top refers to a name of the package that belongs to a declaration.
func (g *Generator) Top(pattern string, owner ir.Declaration) string {
	return g.Name(names.Package, pattern, owner.Header().Name)
}

// Member refers to a field or method of sim.
func (g *Generator) Member(pattern string, owner ir.Declaration) string {
	return "s." + g.Name(names.Sim, pattern, owner.Header().Name)
}

// StructField names a field of an entity or a frame. The generator's own have no owner.
func (g *Generator) StructField(of ir.Declaration, pattern, owner string) string {
	return g.Name(plan.StructScope(of), pattern, owner)
}

// EventName names something that belongs to an event. In the pattern, % is the event.
func (g *Generator) EventName(scope, pattern string, event *ir.Event) string {
	e := g.Events[event]
	return g.Name(scope, strings.Replace(pattern, "%", e.Pattern, 1), e.Owner)
}

// EventMember refers to a field or method of sim that belongs to an event.
func (g *Generator) EventMember(pattern string, event *ir.Event) string {
	return "s." + g.EventName(names.Sim, pattern, event)
}

// EventMethod refers to the method that runs an event.
func (g *Generator) EventMethod(event *ir.Event) string { return g.EventMember("%", event) }

// EventKind names the kind of an event's notices.
func (g *Generator) EventKind(event *ir.Event) string {
	return g.EventName(names.Package, "kind %", event)
}

// TimeoutKind names the kind of the timeouts of a delay.
func (g *Generator) TimeoutKind(list *ir.List) string { return g.Top("kind % timeout", list) }

// Offer has a declaration written at the end, if anything refers to it.
func (g *Generator) Offer(scope, pattern, owner string, write func(name string) string) *helper {
	claim := names.Claim{Scope: scope, Pattern: pattern, Owner: owner}
	h := &helper{claim: claim, write: func() string { return write(g.Names.Of(claim)) }}
	g.helpers = append(g.helpers, h)
	return h
}

// Helper offers a method that belongs to a declaration.
func (g *Generator) Helper(pattern string, owner ir.Declaration, comment string, params []string, result string, write func(*Body)) *helper {
	return g.Offer(names.Sim, pattern, owner.Header().Name, func(name string) string {
		b := g.NewBody(pattern, owner.Header().Name)
		write(b)
		return b.Method(name, comment, params, result)
	})
}

// WriteHelpers writes those that are wanted, in the order offered.
func (g *Generator) WriteHelpers() (forModel, forText []string) {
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
		case h.IsForText:
			forText = append(forText, h.text)
		default:
			forModel = append(forModel, h.text)
		}
	}
	return forModel, forText
}

// Described adds a declaration's description to a comment.
func Described(comment string, n *ir.Named) string {
	return comment + OnlyIf(n.Description != "", "\n"+n.Description)
}

// About names a declaration as the model does.
func About(d ir.Declaration) string { return d.Keyword() + " " + strconv.Quote(d.Header().Name) }
