package gen

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// eventPlace is where an event is declared, or the wait that a step follows.
func (g *generator) eventPlace(event *ir.Event) string {
	name := g.eventName(topScope, "at %", event)
	g.places[name] = event.At
	return name
}

// longestLine keeps a line of data, which may have a place for each element, from being copied for each.
const longestLine = 400

func positionLiteral(at ir.Pos) string {
	if len(at.Text) > longestLine {
		at.Text = ""
	}
	return "{" + strconv.Quote(at.File) + ", " + strconv.Itoa(at.Line) + ", " + strconv.Itoa(at.Column) + ", " + strconv.Quote(at.Text) + "}"
}

// writePlaces writes the one file that changes when lines of the model move.
func (g *generator) writePlaces() []jen.Code {
	var kinds, names []jen.Code
	for _, k := range g.kinds {
		if k.event != nil {
			kinds = append(kinds, jen.Id(g.kindName(k)+": "+g.eventPlace(k.event)))
		}
	}
	positions := []jen.Code{jen.Id("nowhere: " + positionLiteral(g.model.At))}
	for i, name := range slices.Sorted(maps.Keys(g.places)) {
		names = append(names, jen.Id(name+onlyIf(i == 0, " place = iota + 1")))
		positions = append(positions, jen.Id(name+": "+positionLiteral(g.places[name])))
	}
	return []jen.Code{
		commented("fingerprint tells the results of this model from those of any other.").Const().Id("fingerprint").Op("=").Lit(g.model.Fingerprint),
		commented("The places in the model that a message can point to.").Const().Defs(names...),
		commented("positions holds the file, line, column and text of each place.").Var().Id("positions").Op("=").Id("[]position").Custom(rows, positions...),
		commented("kindPlaces is where a message about each kind of event points.").Var().Id("kindPlaces").Op("=").Id("[kindCount]place").Custom(rows, kinds...),
	}
}

// place names a position, for the message of a check. A place keeps its name when lines move.
func (b *body) place(what string, at ir.Pos) string {
	what = b.qualified(what, at)
	n := 0
	for n < len(b.places[what]) && b.places[what][n] != at {
		n++
	}
	if n == len(b.places[what]) {
		b.places[what] = append(b.places[what], at)
	}
	name := b.g.names.use(topScope, "at "+b.pattern+" : "+what+onlyIf(n > 0, " "+strconv.Itoa(n+1)), b.owner)
	b.g.places[name] = at
	return name
}

// qualified adds to a word the declaration that a position lies in, if many
// declarations share this function, so that no name depends on their order.
func (b *body) qualified(word string, at ir.Pos) string {
	if b.owner != "" || b.modelCode {
		return word
	}
	name := b.g.ownerAt(at)
	if name == "" || strings.HasPrefix(word+" ", name+" ") {
		return word
	}
	return name + " " + word
}

// ownerAt names the declaration that a position lies in, if it lies in one.
func (g *generator) ownerAt(at ir.Pos) string {
	name, start := "", ir.Pos{}
	consider := func(n *ir.Named, label string) {
		if n.At.File == at.File && n.At.Line <= at.Line && n.At.Line > start.Line {
			name, start = label, n.At
		}
	}
	consider(&g.model.Named, "")
	for _, d := range g.model.Declarations {
		consider(d.Header(), d.Header().Name)
	}
	return name
}
