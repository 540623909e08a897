package gen

import (
	"maps"
	"slices"
	"strconv"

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
		jen.Var().Id("positions").Op("=").Id("[]position").Custom(rows, positions...),
		jen.Var().Id("kindPlaces").Op("=").Id("[kindCount]place").Custom(rows, kinds...),
	}
}
