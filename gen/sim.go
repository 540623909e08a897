package gen

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// simType is written last, since routines add streams to it.
func (g *generator) simType() jen.Code {
	calendar := cmp.Or(onlyIf(g.allSlotted, "only numbers the notices, since each has a field of its own"), "the future-event list")
	fields := []jen.Code{jen.Id("clock clock"), jen.Id("calendar calendar").Comment(calendar), jen.Id("trace *trace").Comment("or nil")}
	for _, part := range []struct {
		needed bool
		field  string
	}{
		{g.hasTimeouts(), "timeouts calendar // kept apart, since they come last in an instant"},
		{g.model.TimeStep != nil, "grid timeGrid"},
		{g.hasReady(), "ready readyLine // processes that can go on"},
		{g.hasTasks, "tasks scheduler // what each process holds and waits for"},
		{g.bounces, "again resumption // a step to take as soon as this one has returned"},
	} {
		if part.needed {
			fields = append(fields, jen.Id(part.field))
		}
	}
	var streams, kept, cursors []jen.Code
	for _, name := range slices.Sorted(maps.Keys(g.streams)) {
		streams = append(streams, jen.Id(name+" "+cmp.Or(onlyIf(g.drawsAhead(g.streams[name]), "exponentialStream"), "stream")))
	}
	for _, name := range slices.Sorted(maps.Keys(g.kept)) {
		kept = append(kept, jen.Id(name+" "+g.kept[name]))
	}
	for _, name := range slices.Sorted(maps.Keys(g.cursors)) {
		cursors = append(cursors, jen.Id(name+" cursor"))
	}
	fields = slices.Concat(fields, g.declarationFields(),
		fieldGroup("A condition is stirred when something that it reads has changed.", g.flags),
		fieldGroup("the streams of random numbers", streams),
		fieldGroup("what a draw works out when it is first made", kept),
		fieldGroup("how far each sequence has come", cursors))
	comment := described("sim is the state of one replication of model "+strconv.Quote(g.model.Name)+".", &g.model.Named)
	return commented(comment).Type().Id("sim").Struct(fields...)
}

// declarationFields puts together the fields of each declaration, after those that no run changes.
func (g *generator) declarationFields() []jen.Code {
	var fixed, changing []jen.Code
	for _, d := range g.model.Declarations {
		switch fields := g.fields[d.Header().Name]; d.(type) {
		case *ir.Param, *ir.Input, *ir.Constant:
			fixed = append(fixed, fields...)
		default:
			changing = append(changing, fieldGroup(about(d), fields)...)
		}
	}
	return append(fieldGroup("what is fixed before the run", fixed), changing...)
}

func fieldGroup(heading string, fields []jen.Code) []jen.Code {
	if len(fields) == 0 {
		return nil
	}
	return append([]jen.Code{blank, jen.Comment(heading)}, fields...)
}

// field declares a field of sim, and returns how to refer to it.
func (g *generator) field(pattern string, owner *ir.Named, goType string) string {
	name := g.names.declare(memberScope, pattern, owner.Name)
	// A state that lowering adds has the name of its source, and then a word of its own.
	group, _, _ := strings.Cut(owner.Name, " ")
	g.fields[group] = append(g.fields[group], jen.Id(name).Id(goType))
	return "s." + name
}

// fieldOfEach is as field, but a family has one for each member.
func (g *generator) fieldOfEach(pattern string, owner ir.Declaration, goType string) string {
	if !isFamily(owner) {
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

// member refers to a field or method of sim.
func (g *generator) member(pattern string, owner ir.Declaration) string {
	return "s." + g.names.use(memberScope, pattern, owner.Header().Name)
}

// memberAt refers to a field of which a family has one for each member.
func (g *generator) memberAt(pattern string, owner ir.Declaration, index string) string {
	if isFamily(owner) {
		return g.member(pattern, owner) + "[" + index + "]"
	}
	return g.member(pattern, owner)
}

func isFamily(d ir.Declaration) bool {
	family, ok := d.(ir.Countable)
	return ok && family.Family().Count != nil
}

// eachMember writes code for the one of a declaration, or in a loop for each of a family.
func (b *body) eachMember(d ir.Declaration, write func()) {
	if !isFamily(d) {
		write()
		return
	}
	b.alias(d.(ir.Countable).Family().Index, "index")
	b.loop("index := range int64(len("+b.g.member("%", d)+"))", write)
}

// setting works out a fixed setting of each member once, and returns how to read it at index.
func (g *generator) setting(word string, owner ir.Declaration, value ir.Expr) string {
	if isLiteral(value) {
		return g.setup.expr(value).text
	}
	g.fieldOfEach("% "+word, owner, g.goType(value.Type()))
	g.setup.eachMember(owner, func() { g.setup.do(g.readSetting(word, owner, value, "index") + " = " + g.setup.expr(value).text) })
	return g.readSetting(word, owner, value, "index")
}

func (g *generator) readSetting(word string, owner ir.Declaration, value ir.Expr, index string) string {
	if isLiteral(value) {
		return g.setup.expr(value).text
	}
	return g.memberAt("% "+word, owner, index)
}

// labelOf is Go for the name of a declaration, or of the member at index.
func labelOf(d ir.Declaration, index string) string {
	if isFamily(d) {
		return call("memberName", strconv.Quote(d.Header().Name), index)
	}
	return strconv.Quote(d.Header().Name)
}
