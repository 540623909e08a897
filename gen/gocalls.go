package gen

import (
	"strconv"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/ir"
)

// usersName marks a name as the user's own until generated names have been hidden, since it may equal one of them.
const usersName = "users__"

func (b *body) goCall(e *ir.GoCall) code {
	uniform := ""
	if e.Uniform != nil {
		uniform = "func() float64 { return " + b.expr(e.Uniform).text + " }"
	}
	// The function may keep the array that it returns, and change it later.
	return b.g.own(true, e.Result, primary(call(usersName+e.Name, append([]string{uniform}, texts(b.operands(e.Args...))...)...)))
}

// goCallPlaces lets a panic in the user's Go be reported at the function's declaration.
func (g *generator) goCallPlaces() (places []string) {
	for _, f := range g.Model.GoFunctions() {
		place := g.newBody("%", f.Name).place("go", f.Value.Position())
		places = append(places, strconv.Quote(g.name(names.Sim, "%", f.Name))+": "+place)
	}
	return places
}
