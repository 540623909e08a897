package gen

import (
	"go/token"
	"strconv"
	"strings"
	"unicode"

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

// choose writes a switch, whose clauses come from option.
func (b *body) choose(subject string, options func()) {
	b.add(jen.Switch(jen.Id(subject)).Block(b.scoped(options)...))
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
	for _, used := range b.inScope {
		if used == name {
			return true
		}
	}
	return b.g.names.taken[name] && (!b.modelCode || !freeInRoutines[name])
}

// freeInRoutines holds the names that only helpers and the main loop use for their locals.
var freeInRoutines = func() map[string]bool {
	free := map[string]bool{}
	for _, name := range strings.Fields("n i at index value entity ref first left next time rank due from priority key") {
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
	v := b.alias(local, b.hold(local.Name, local.Type, value).text)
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

// place names a position, for the message of a check. A place keeps its name when lines move.
func (b *body) place(what string, at ir.Pos) string {
	what = b.qualified(what, at)
	n := 0
	for n < len(b.places[what]) && b.places[what][n] != at {
		n++
	}
	if n == len(b.places[what]) {
		b.places[what] = append(b.places[what], at)
	}
	name := b.g.names.use(topScope, "at "+b.pattern+" : "+what+onlyIf(n > 0, " "+strconv.Itoa(n+1)), b.owner)
	b.g.places[name] = at
	return name
}

// qualified adds to a word the declaration that a position lies in, if many
// declarations share this function, so that no name depends on their order.
func (b *body) qualified(word string, at ir.Pos) string {
	if b.owner != "" || b.modelCode {
		return word
	}
	name, start := "", ir.Pos{}
	consider := func(n *ir.Named, label string) {
		if n.At.File == at.File && n.At.Line <= at.Line && n.At.Line > start.Line {
			name, start = label, n.At
		}
	}
	consider(&b.g.model.Named, "")
	for _, d := range b.g.model.Declarations {
		consider(d.Header(), d.Header().Name)
	}
	if name == "" || strings.HasPrefix(word+" ", name+" ") {
		return word
	}
	return name + " " + word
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

// commented starts a declaration with its comment. Whatever a model says stays inside the comment.
func commented(comment string) *jen.Statement {
	statement := jen.Null()
	for line := range strings.Lines(comment) {
		line = strings.TrimSpace(strings.Map(func(r rune) rune {
			if unicode.IsGraphic(r) {
				return r
			}
			return ' '
		}, strings.ToValidUTF8(line, "?")))
		if strings.HasPrefix(line, "+build") {
			line = "(" + line + ")"
		}
		statement.Comment("// " + line).Line()
	}
	return statement
}

// described adds a declaration's description to a comment.
func described(comment string, n *ir.Named) string {
	return comment + onlyIf(n.Description != "", "\n"+n.Description)
}
