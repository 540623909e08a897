package emit

import (
	"strconv"

	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/ir"
)

// UsersName marks a name as the user's own until generated names have been hidden, since it may equal one of them.
const UsersName = "users__"

func (b *Body) goCall(e *ir.GoCall) Code {
	uniform := ""
	if e.Uniform != nil {
		uniform = "func() float64 { return " + b.Expr(e.Uniform).Text + " }"
	}
	// The function may keep the array that it returns, and change it later.
	return b.G.Own(true, e.Result, Primary(Call(UsersName+e.Name, append([]string{uniform}, Texts(b.Operands(e.Args...))...)...)))
}

// GoCallPlaces lets a panic in the user's Go be reported at the function's declaration.
func (g *Generator) GoCallPlaces() (places []string) {
	for _, f := range g.Model.GoFunctions() {
		place := g.NewBody("%", f.Name).Place("go", f.Value.Position())
		places = append(places, strconv.Quote(g.Name(names.Sim, "%", f.Name))+": "+place)
	}
	return places
}
