package gen

import (
	"cmp"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// body writes the statements of one function.
type body struct {
	g *generator
	// pattern and owner are the function's claim. The places in it are named after it.
	pattern, owner string
	out            []jen.Code

	locals  map[*ir.Local]*variable
	inScope []string
	unread  []*variable
	places  map[string][]ir.Pos

	// modelCode is set if it has only the model's statements, and no locals of the generator.
	modelCode bool
	step      *ir.Event // if it is a step of a process
	// arrayWord names the array that is being translated, if its purpose is known.
	arrayWord string
}

// variable is a Go variable, which Go insists is read.
type variable struct {
	name string
	read bool
	// excuse follows its declaration, and is filled in if nothing reads it.
	excuse *jen.Statement
}

func (g *generator) newBody(pattern, owner string) *body {
	return &body{g: g, pattern: pattern, owner: owner, locals: map[*ir.Local]*variable{}, places: map[string][]ir.Pos{}}
}

// do writes one simple statement.
func (b *body) do(statement string) { b.out = append(b.out, jen.Id(statement)) }

func (b *body) add(code ...jen.Code) { b.out = append(b.out, code...) }

// note writes a comment on what follows.
func (b *body) note(comment string) { b.add(jen.Comment(comment)) }

// paragraph sets what follows apart from what has been written.
func (b *body) paragraph() {
	if len(b.out) > 0 {
		b.add(blank)
	}
}

// divert returns what write writes, to be placed later in the same scope.
func (b *body) divert(write func()) []jen.Code {
	outer := b.out
	b.out = nil
	write()
	inner := b.out
	b.out = outer
	return inner
}

// scoped returns what write writes, as an inner block.
func (b *body) scoped(write func()) []jen.Code {
	depth := len(b.inScope)
	inner := b.divert(write)
	b.inScope = b.inScope[:depth]
	return inner
}

func (b *body) when(condition string, then func()) {
	b.add(jen.If(jen.Id(condition)).Block(b.scoped(then)...))
}

// guard writes an if with simple statements.
func (b *body) guard(condition string, statements ...string) {
	b.when(condition, func() {
		for _, statement := range statements {
			b.do(statement)
		}
	})
}

func (b *body) whenElse(condition string, then, otherwise func()) {
	b.add(jen.If(jen.Id(condition)).Block(b.scoped(then)...).Else().Block(b.scoped(otherwise)...))
}

func (b *body) loop(header string, turn func()) {
	b.add(jen.For(jen.Id(header)).Block(b.scoped(turn)...))
}

// choose writes a switch, whose clauses come from option, unless there is none.
func (b *body) choose(subject string, options func()) {
	if clauses := b.scoped(options); len(clauses) > 0 {
		b.add(jen.Switch(jen.Id(subject)).Block(clauses...))
	}
}

// option writes a case, or without a value the default.
func (b *body) option(value string, write func()) {
	clause := jen.Default()
	if value != "" {
		clause = jen.Case(jen.Id(value))
	}
	b.add(clause.Block(b.scoped(write)...))
}

// fresh returns a name that hides nothing.
func (b *body) fresh(words string) string {
	base := camel(words)
	for n := 1; ; n++ {
		name := base + onlyIf(n > 1, strconv.Itoa(n))
		if !token.IsKeyword(name) && !b.hides(name) {
			b.inScope = append(b.inScope, name)
			return name
		}
	}
}

func (b *body) hides(name string) bool {
	return slices.Contains(b.inScope, name) || b.g.names.taken[name] && (!b.modelCode || !freeInRoutines[name])
}

// freeInRoutines holds the names that only helpers and the main loop use for their locals.
var freeInRoutines = func() map[string]bool {
	free := map[string]bool{}
	for _, name := range strings.Fields("n i at index value entity ref first left next time rank due from priority key event process warning") {
		free[name] = true
	}
	return free
}()

// alias makes a local stand for something that is declared already.
func (b *body) alias(local *ir.Local, name string) *variable {
	b.locals[local] = &variable{name: name}
	return b.locals[local]
}

// declare writes a local's declaration.
func (b *body) declare(local *ir.Local, value code) {
	v := b.alias(local, b.hold(cmp.Or(b.g.sourceRows[local], local.Name), local.Type, value).text)
	v.excuse = jen.Null()
	b.add(v.excuse)
	b.unread = append(b.unread, v)
}

// hold evaluates something now, into a new variable.
func (b *body) hold(words string, t ir.Type, value code) code {
	name := b.fresh(words)
	b.do(name + " := " + b.g.typed(t, value))
	return primary(name)
}

// params declares the model's arguments as Go's.
func (b *body) params(args []*ir.Local) []string {
	var params []string
	for _, arg := range args {
		params = append(params, b.alias(arg, b.fresh(arg.Name)).name+" "+b.g.goType(arg.Type))
	}
	return params
}

func (b *body) statements() []jen.Code {
	for _, v := range b.unread {
		if !v.read {
			v.excuse.Id("_ = " + v.name)
		}
	}
	return b.out
}

// method returns the body as a method of sim. In its comment, % is its name.
func (b *body) method(name, comment string, params []string, result string) jen.Code {
	header := call(name, params...) + " " + result
	return commented(strings.Replace(comment, "%", name, 1)).Func().Params(jen.Id("s *sim")).Id(header).Block(b.statements()...)
}

// helper writes a method that belongs to a declaration, if anything calls it.
func (g *generator) helper(pattern string, owner ir.Declaration, comment string, params []string, result string, write func(*body)) {
	if name := owner.Header().Name; g.names.wanted(memberScope, pattern, name) {
		b := g.newBody(pattern, name)
		write(b)
		g.helpers = append(g.helpers, b.method(g.names.declare(memberScope, pattern, name), comment, params, result))
	}
}

// fixedMethod returns a method whose name is among fixedMemberNames.
func (g *generator) fixedMethod(name, comment string, params []string, result string, write func(*body)) jen.Code {
	b := g.newBody(name, "")
	write(b)
	return b.method(name, comment, params, result)
}
