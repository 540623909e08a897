package gen

import (
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/ir"
)

func (g *generator) attributeField(entity *ir.Entity, attribute *ir.Attribute) string {
	if attribute == entity.ID || attribute == entity.Created {
		return g.structField(entity, attribute.Name, "")
	}
	return g.structField(entity, "%", attribute.Name)
}

// attribute is Go for an attribute of an entity, to read or to assign.
func (b *body) attribute(e *ir.Field, ref code) string {
	entity := e.Entity.Type().Of.(*ir.Entity)
	return call(b.g.member("% pool", entity)+".Get", ref.text, b.place(e.Attribute.Name, e.At)) + "." + b.g.attributeField(entity, e.Attribute)
}

func (b *body) newEntity(e *ir.New) code {
	entity := e.Result.Of.(*ir.Entity)
	given := slices.Concat(e.Values, e.Defaults())
	var operands []ir.Expr
	for _, value := range given {
		operands = append(operands, value.Value)
	}
	var fields []string
	for i, value := range b.operands(operands...) {
		attribute := given[i].Attribute
		value = b.g.own(b.g.Usage.Edited[&attribute.Named], attribute.Type, b.number(operands[i], value, attribute.Name))
		fields = append(fields, b.g.attributeField(entity, attribute)+": "+value.text)
	}
	return primary(call(b.g.member("new %", entity), onlyIf(len(entity.Attributes) > 0, b.g.top("%", entity)+"{"+strings.Join(fields, ", ")+"}")))
}

// listsOf returns the lists that an entity keeps track of.
func (g *generator) listsOf(entity *ir.Entity) []*ir.List {
	return slices.DeleteFunc(ir.All[*ir.List](g.Model), func(list *ir.List) bool { return list.Of != entity || g.Lists[list].IsSealed })
}

func (g *generator) writeEntity(entity *ir.Entity) {
	name, ref := g.top("%", entity), g.top("% ref", entity)
	var fields []string
	for _, attribute := range slices.Concat([]*ir.Attribute{entity.ID, entity.Created}, entity.Attributes) {
		fields = append(fields, commented(attribute.Description)+g.attributeField(entity, attribute)+" "+g.goType(attribute.Type))
	}
	for _, list := range g.listsOf(entity) {
		goType := "slotID"
		if g.Lists[list].IsRing {
			goType = "bool"
		}
		fields = append(fields, g.membership(list)+" "+goType)
	}
	g.types = append(g.types,
		commented(described(name+" is "+about(entity)+".", &entity.Named))+braces("type "+name+" struct", fields...),
		commented(ref+" refers to an "+about(entity)+", or is null.")+"type "+ref+" uint64")

	pool := g.field("% pool", &entity.Named, "pool["+name+", "+ref+"]")
	g.reset.do(call(pool+".Reset", strconv.Quote(entity.Name), g.reset.place(entity.Name, entity.At)))
	g.declareCensus(entity)
	id, created := g.attributeField(entity, entity.ID), g.attributeField(entity, entity.Created)

	params := []string{onlyIf(len(entity.Attributes) > 0, "value "+name)}
	g.helper("new %", entity, "% creates an "+about(entity)+".", params, ref, func(b *body) {
		b.countIn(entity)
		b.guard(pool+".Full()", pool+".Grow()")
		b.do("ref, entity := " + pool + ".New()")
		if len(entity.Attributes) == 0 {
			b.do("*entity = " + name + "{" + id + ": " + g.made(entity) + ", " + created + ": s.clock.Now}")
		} else {
			b.do("value." + id + ", value." + created + " = " + g.made(entity) + ", s.clock.Now")
			b.do("*entity = value")
		}
		b.do("return ref")
	})
	g.helper("destroy %", entity, "% ends an "+about(entity)+".", []string{"ref " + ref, "at place"}, "", func(b *body) {
		b.do("entity := " + pool + ".Get(ref, at)")
		for _, list := range g.listsOf(entity) {
			b.guard("entity."+g.membership(list)+onlyIf(!g.Lists[list].IsRing, " != 0"),
				call("fail", "at", strconv.Quote("the entity cannot be destroyed while it is still in "+about(list)+"; it must leave first")))
		}
		b.countOut(entity, "entity."+created)
		b.do(pool + ".Destroy(ref)")
	})
	g.helper("% text", entity, "% names an "+about(entity)+" in a trace or a message.", []string{"ref " + ref}, "string", func(b *body) {
		b.guard("entity := "+pool+".Find(ref); entity != nil", "return "+call("entityText", strconv.Quote(entity.Name), "entity."+id))
		b.do("return " + call("pick", "ref == null", `"null"`, strconv.Quote(entity.Name+"(destroyed)")))
	}).isForText = true
}

// declareCensus declares the counts of an entity type or a process.
func (g *generator) declareCensus(d ir.Declaration) {
	g.field("% census", d.Header(), "census")
	g.reset.do(g.made(d) + ", " + g.present(d) + " = 0, 0")
}

func (g *generator) made(d ir.Declaration) string    { return g.member("% census", d) + ".Made" }
func (g *generator) present(d ir.Declaration) string { return g.member("% census", d) + ".Present" }

func (b *body) countIn(d ir.Declaration) {
	b.holdLevel(ir.Measure{Of: d, Part: "population"}, "")
	b.do(b.g.present(d) + "++")
	b.do(b.g.made(d) + "++")
}

func (b *body) countOut(d ir.Declaration, created string) {
	b.observe(ir.Measure{Of: d, Part: "transit"}, "", "s.clock.Now - "+created)
	b.holdLevel(ir.Measure{Of: d, Part: "population"}, "")
	b.do(b.g.present(d) + "--")
}
