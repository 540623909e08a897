package gen

import (
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// field declares a field of sim, and returns how to refer to it.
func (g *generator) field(pattern string, owner *ir.Named, goType string) string {
	name := g.name(names.Sim, pattern, owner.Name)
	// A state that lowering adds has the name of its source, and then a word of its own.
	group, _, _ := strings.Cut(owner.Name, " ")
	g.fields[group] = append(g.fields[group], name+" "+goType)
	return "s." + name
}

// fieldOfEach is as field, but a family has one for each member.
func (g *generator) fieldOfEach(pattern string, owner ir.Declaration, goType string) string {
	if !plan.IsFamily(owner) {
		return g.field(pattern, owner.Header(), goType)
	}
	name := g.field(pattern, owner.Header(), "[]"+goType)
	count := "len(" + g.member("%", owner) + ")"
	if pattern == "%" {
		size := owner.(ir.Countable).Family().Count
		count = call("asCount", g.setup.expr(size).text, "0", `"count"`, g.setup.place(owner.Header().Name+" count", size.Position()))
	}
	g.setup.do(name + " = " + call("make", "[]"+goType, count))
	return name
}

// memberAt refers to a field of which a family has one for each member.
func (g *generator) memberAt(pattern string, owner ir.Declaration, index string) string {
	if plan.IsFamily(owner) {
		return g.member(pattern, owner) + "[" + index + "]"
	}
	return g.member(pattern, owner)
}

// eachMember writes code for the one of a declaration, or in a loop for each of a family.
func (b *body) eachMember(d ir.Declaration, write func()) {
	if !plan.IsFamily(d) {
		write()
		return
	}
	b.alias(d.(ir.Countable).Family().Index, "index")
	b.loop("index := range int64(len("+b.g.member("%", d)+"))", write)
}

// setting works out a fixed setting of each member once, and returns how to read it at index.
func (g *generator) setting(word string, owner ir.Declaration, value ir.Expr) string {
	if plan.IsLiteral(value) {
		return g.setup.expr(value).text
	}
	g.fieldOfEach("% "+word, owner, g.goType(value.Type()))
	g.setup.eachMember(owner, func() { g.setup.do(g.readSetting(word, owner, value, "index") + " = " + g.setup.expr(value).text) })
	return g.readSetting(word, owner, value, "index")
}

func (g *generator) readSetting(word string, owner ir.Declaration, value ir.Expr, index string) string {
	if plan.IsLiteral(value) {
		return g.setup.expr(value).text
	}
	return g.memberAt("% "+word, owner, index)
}

// labelOf is Go for the name of a declaration, or of the member at index.
func labelOf(d ir.Declaration, index string) string {
	if plan.IsFamily(d) {
		return call("memberName", strconv.Quote(d.Header().Name), index)
	}
	return strconv.Quote(d.Header().Name)
}

// fieldGroup sets some fields apart under a heading, if there are any.
func fieldGroup(heading string, fields []string) []string {
	if len(fields) == 0 {
		return nil
	}
	return append([]string{blank, "// " + heading}, fields...)
}
