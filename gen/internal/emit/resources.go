package emit

import (
	"cmp"
	"strings"

	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/ir"
)

// SomeResource checks a resource that may be null.
func (b *Body) SomeResource(e ir.Expr, value Code) string {
	if !b.G.MayBeNull(e) {
		return value.Text
	}
	return Call("someResource", value.Text, b.Place("resource", e.Position()))
}

func (b *Body) property(e *ir.Property) Code {
	field := map[string]string{"free": "FreeUnits()", "waiting": "Queue.Waiting"}[e.Name]
	return Primary(strings.TrimPrefix(b.SomeResource(e.Resource, b.Expr(e.Resource)), "&") + "." + cmp.Or(field, names.Title(e.Name)))
}
