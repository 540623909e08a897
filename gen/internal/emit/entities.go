package emit

import (
	"slices"
	"strings"

	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/ir"
)

// AttributeField names the field that holds an attribute.
func (g *Generator) AttributeField(entity *ir.Entity, attribute *ir.Attribute) string {
	if attribute == entity.ID || attribute == entity.Created {
		return g.StructField(entity, attribute.Name, "")
	}
	return g.StructField(entity, "%", attribute.Name)
}

// Attribute is Go for an attribute of an entity, to read or to assign.
func (b *Body) Attribute(e *ir.Field, ref Code) string {
	entity := e.Entity.Type().Of.(*ir.Entity)
	return Call(b.G.Member("% pool", entity)+".Get", ref.Text, b.Place(e.Attribute.Name, e.At)) + "." + b.G.AttributeField(entity, e.Attribute)
}

func (b *Body) newEntity(e *ir.New) Code {
	entity := e.Result.Of.(*ir.Entity)
	given := slices.Concat(e.Values, e.Defaults())
	var operands []ir.Expr
	for _, value := range given {
		operands = append(operands, value.Value)
	}
	var fields []string
	for i, value := range b.Operands(operands...) {
		attribute := given[i].Attribute
		value = b.G.Own(b.G.Usage.Edited[&attribute.Named], attribute.Type, b.Number(operands[i], value, attribute.Name))
		fields = append(fields, b.G.AttributeField(entity, attribute)+": "+value.Text)
	}
	return Primary(Call(b.G.Member("new %", entity), OnlyIf(len(entity.Attributes) > 0, b.G.Top("%", entity)+"{"+strings.Join(fields, ", ")+"}")))
}

// Present is Go for how many of a process or an entity exist now.
func (g *Generator) Present(d ir.Declaration) string { return g.Member("% census", d) + ".Present" }
