package emit

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/ir"
)

// EventPlace is where an event is declared, or the wait that a step follows.
func (g *Generator) EventPlace(event *ir.Event) string {
	name := g.EventName(names.Package, "at %", event)
	g.places[name] = event.At
	return name
}

// Place names a position, for the message of a check. A place keeps its name when lines move.
func (b *Body) Place(what string, at ir.Pos) string {
	what = b.qualified(what, at)
	n := slices.Index(b.places[what], at)
	if n < 0 {
		n = len(b.places[what])
		b.places[what] = append(b.places[what], at)
	}
	name := b.G.Name(names.Package, "at "+b.pattern+" : "+what+OnlyIf(n > 0, " "+strconv.Itoa(n+1)), b.owner)
	b.G.places[name] = at
	return name
}

// qualified adds to a word the declaration that a position lies in, if many
// declarations share this function, so that no name depends on their order.
func (b *Body) qualified(word string, at ir.Pos) string {
	if b.owner != "" || b.ModelCode {
		return word
	}
	name := b.G.ownerAt(at)
	if name == "" || strings.HasPrefix(word+" ", name+" ") {
		return word
	}
	return name + " " + word
}

func compareLines(a, b ir.Pos) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
}

// declarationStarts has the model block too, without its name.
func declarationStarts(m *ir.Model) []ir.Named {
	starts := []ir.Named{{At: m.At}}
	for _, d := range m.Declarations {
		starts = append(starts, *d.Header())
	}
	slices.SortStableFunc(starts, func(a, b ir.Named) int { return compareLines(a.At, b.At) })
	return starts
}

// ownerAt names the declaration that a position lies in, if it lies in one.
func (g *Generator) ownerAt(at ir.Pos) string {
	i, found := slices.BinarySearchFunc(g.starts, at, func(start ir.Named, at ir.Pos) int { return compareLines(start.At, at) })
	if !found {
		i--
	}
	if i < 0 || g.starts[i].At.File != at.File {
		return ""
	}
	return g.starts[i].Name
}

// WritePlaces writes the one file that changes when lines of the model move.
func (g *Generator) WritePlaces() []string {
	declared := slices.Sorted(maps.Keys(g.places))
	g.places["nowhere"] = g.Model.At
	all := slices.SortedFunc(maps.Keys(g.places), func(a, b string) int {
		return cmp.Or(compareLines(g.places[a], g.places[b]), cmp.Compare(g.places[a].Column, g.places[b].Column), cmp.Compare(a, b))
	})
	var files []string
	for _, inFile := range RunsOf(all, func(a, b string) bool { return g.places[a].File == g.places[b].File }) {
		files = append(files, g.fileOfPlaces(inFile))
	}
	code := []string{Commented("fingerprint tells the results of this model from those of any other.") + "const fingerprint = " + strconv.Quote(g.Model.Fingerprint)}
	if len(declared) > 0 {
		code = append(code, Commented("The places in the model that a message can point to.")+
			Constants(append([]string{"_ place = iota"}, declared...)...))
	}
	return append(code, Commented("positions holds the file, line, column and text of each place.")+"var positions = locatePlaces(modelFiles)",
		Commented("modelFiles holds the lines that have a place.")+"var modelFiles = "+Rows("[]modelFile", files...))
}

// longestLine keeps a line of data out of the generated code.
const longestLine = 400

// fileOfPlaces has the numbers of all lines in one, so that a line that is added to the model changes only that.
func (g *Generator) fileOfPlaces(places []string) string {
	var numbers, lines []string
	for _, inLine := range RunsOf(places, func(a, b string) bool { return g.places[a].Line == g.places[b].Line }) {
		var columns []string
		for _, name := range inLine {
			columns = append(columns, "{"+name+", "+strconv.Itoa(g.places[name].Column)+"}")
		}
		at := g.places[inLine[0]]
		numbers = append(numbers, strconv.Itoa(at.Line))
		lines = append(lines, "{"+Quote(OnlyIf(len(at.Text) <= longestLine, at.Text))+", []placeColumn{"+Commas(columns...)+"}}")
	}
	return Rows("", "Name: "+strconv.Quote(g.places[places[0]].File), "Numbers: []int{"+Commas(numbers...)+"}", Rows("Lines: []modelLine", lines...))
}
