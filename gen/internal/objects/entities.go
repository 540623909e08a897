package objects

import (
	"slices"
	"strconv"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/ir"
)

// listsOf returns the lists that an entity keeps track of.
func listsOf(g *emit.Generator, entity *ir.Entity) []*ir.List {
	return slices.DeleteFunc(ir.All[*ir.List](g.Model), func(list *ir.List) bool { return list.Of != entity || g.Lists[list].IsSealed })
}

// WriteEntity writes the type of an entity, and what makes and ends one.
func WriteEntity(g *emit.Generator, entity *ir.Entity) {
	name, ref := g.Top("%", entity), g.Top("% ref", entity)
	var fields []string
	for _, attribute := range slices.Concat([]*ir.Attribute{entity.ID, entity.Created}, entity.Attributes) {
		fields = append(fields, Commented(attribute.Description)+g.AttributeField(entity, attribute)+" "+g.GoType(attribute.Type))
	}
	for _, list := range listsOf(g, entity) {
		goType := "slotID"
		if g.Lists[list].IsRing {
			goType = "bool"
		}
		fields = append(fields, membership(g, list)+" "+goType)
	}
	g.Types = append(g.Types,
		Commented(emit.Described(name+" is "+emit.About(entity)+".", &entity.Named))+Braces("type "+name+" struct", fields...),
		Commented(ref+" refers to an "+emit.About(entity)+", or is null.")+"type "+ref+" uint64")

	pool := g.Field("% pool", &entity.Named, "pool["+name+", "+ref+"]")
	g.Reset.Do(Call(pool+".Reset", strconv.Quote(entity.Name), g.Reset.Place(entity.Name, entity.At)))
	DeclareCensus(g, entity)
	id, created := g.AttributeField(entity, entity.ID), g.AttributeField(entity, entity.Created)

	params := []string{OnlyIf(len(entity.Attributes) > 0, "value "+name)}
	g.Helper("new %", entity, "% creates an "+emit.About(entity)+".", params, ref, func(b *emit.Body) {
		CountIn(b, entity)
		b.Guard(pool+".Full()", pool+".Grow()")
		b.Do("ref, entity := " + pool + ".New()")
		if len(entity.Attributes) == 0 {
			b.Do("*entity = " + name + "{" + id + ": " + Made(g, entity) + ", " + created + ": s.clock.Now}")
		} else {
			b.Do("value." + id + ", value." + created + " = " + Made(g, entity) + ", s.clock.Now")
			b.Do("*entity = value")
		}
		b.Do("return ref")
	})
	g.Helper("destroy %", entity, "% ends an "+emit.About(entity)+".", []string{"ref " + ref, "at place"}, "", func(b *emit.Body) {
		b.Do("entity := " + pool + ".Get(ref, at)")
		for _, list := range listsOf(g, entity) {
			b.Guard("entity."+membership(g, list)+OnlyIf(!g.Lists[list].IsRing, " != 0"),
				Call("fail", "at", strconv.Quote("the entity cannot be destroyed while it is still in "+emit.About(list)+"; it must leave first")))
		}
		CountOut(b, entity, "entity."+created)
		b.Do(pool + ".Destroy(ref)")
	})
	g.Helper("% text", entity, "% names an "+emit.About(entity)+" in a trace or a message.", []string{"ref " + ref}, "string", func(b *emit.Body) {
		b.Guard("entity := "+pool+".Find(ref); entity != nil", "return "+Call("entityText", strconv.Quote(entity.Name), "entity."+id))
		b.Do("return " + Call("pick", "ref == null", `"null"`, strconv.Quote(entity.Name+"(destroyed)")))
	}).IsForText = true
}

// DeclareCensus declares the counts of an entity type or a process.
func DeclareCensus(g *emit.Generator, d ir.Declaration) {
	g.Field("% census", d.Header(), "census")
	g.Reset.Do(Made(g, d) + ", " + g.Present(d) + " = 0, 0")
}

// Made is Go for how many of a process or an entity there have been.
func Made(g *emit.Generator, d ir.Declaration) string { return g.Member("% census", d) + ".Made" }

// CountIn counts a new process or entity.
func CountIn(b *emit.Body, d ir.Declaration) {
	holdLevel(b, ir.Measure{Of: d, Part: "population"}, "")
	b.Do(b.G.Present(d) + "++")
	b.Do(Made(b.G, d) + "++")
}

// CountOut counts one that ends, with its time in the system.
func CountOut(b *emit.Body, d ir.Declaration, created string) {
	observe(b, ir.Measure{Of: d, Part: "transit"}, "", "s.clock.Now - "+created)
	holdLevel(b, ir.Measure{Of: d, Part: "population"}, "")
	b.Do(b.G.Present(d) + "--")
}
