package emit

import (
	"strconv"
	"strings"

	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// Field declares a field of sim, and returns how to refer to it.
func (g *Generator) Field(pattern string, owner *ir.Named, goType string) string {
	name := g.Name(names.Sim, pattern, owner.Name)
	// A state that lowering adds has the name of its source, and then a word of its own.
	group, _, _ := strings.Cut(owner.Name, " ")
	g.Fields[group] = append(g.Fields[group], name+" "+goType)
	return "s." + name
}

// FieldOfEach is as field, but a family has one for each member.
func (g *Generator) FieldOfEach(pattern string, owner ir.Declaration, goType string) string {
	if !plan.IsFamily(owner) {
		return g.Field(pattern, owner.Header(), goType)
	}
	name := g.Field(pattern, owner.Header(), "[]"+goType)
	count := "len(" + g.Member("%", owner) + ")"
	if pattern == "%" {
		size := owner.(ir.Countable).Family().Count
		count = Call("asCount", g.Setup.Expr(size).Text, "0", `"count"`, g.Setup.Place(owner.Header().Name+" count", size.Position()))
	}
	g.Setup.Do(name + " = " + Call("make", "[]"+goType, count))
	return name
}

// MemberAt refers to a field of which a family has one for each member.
func (g *Generator) MemberAt(pattern string, owner ir.Declaration, index string) string {
	if plan.IsFamily(owner) {
		return g.Member(pattern, owner) + "[" + index + "]"
	}
	return g.Member(pattern, owner)
}

// EachMember writes code for the one of a declaration, or in a loop for each of a family.
func (b *Body) EachMember(d ir.Declaration, write func()) {
	if !plan.IsFamily(d) {
		write()
		return
	}
	b.Alias(d.(ir.Countable).Family().Index, "index")
	b.Loop("index := range int64(len("+b.G.Member("%", d)+"))", write)
}

// Setting works out a fixed setting of each member once, and returns how to read it at index.
func (g *Generator) Setting(word string, owner ir.Declaration, value ir.Expr) string {
	if plan.IsLiteral(value) {
		return g.Setup.Expr(value).Text
	}
	g.FieldOfEach("% "+word, owner, g.GoType(value.Type()))
	g.Setup.EachMember(owner, func() { g.Setup.Do(g.ReadSetting(word, owner, value, "index") + " = " + g.Setup.Expr(value).Text) })
	return g.ReadSetting(word, owner, value, "index")
}

// ReadSetting is Go for what Setting has worked out.
func (g *Generator) ReadSetting(word string, owner ir.Declaration, value ir.Expr, index string) string {
	if plan.IsLiteral(value) {
		return g.Setup.Expr(value).Text
	}
	return g.MemberAt("% "+word, owner, index)
}

// LabelOf is Go for the name of a declaration, or of the member at index.
func LabelOf(d ir.Declaration, index string) string {
	if plan.IsFamily(d) {
		return Call("memberName", strconv.Quote(d.Header().Name), index)
	}
	return strconv.Quote(d.Header().Name)
}

// FieldGroup sets some fields apart under a heading, if there are any.
func FieldGroup(heading string, fields []string) []string {
	if len(fields) == 0 {
		return nil
	}
	return append([]string{Blank, "// " + heading}, fields...)
}
