package gen

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/ir"
)

// body writes the statements of one function.
type body struct {
	g *generator
	// pattern and owner are the function's claim. The places in it are named after it.
	pattern, owner string
	out            []string

	locals   map[*ir.Local]*variable
	inScope  []string
	declared []*variable
	places   map[string][]ir.Pos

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
}

// excuseMark stands after each declaration until it is known whether anything reads that. No Go has it.
const excuseMark = "\x00"

func (g *generator) newBody(pattern, owner string) *body {
	return &body{g: g, pattern: pattern, owner: owner, locals: map[*ir.Local]*variable{}, places: map[string][]ir.Pos{}}
}

// do writes statements.
func (b *body) do(statements ...string) { b.out = append(b.out, statements...) }

// note writes a comment on what follows.
func (b *body) note(comment string) { b.do("// " + comment) }

// paragraph sets what follows apart from what has been written.
func (b *body) paragraph() {
	if len(b.out) > 0 {
		b.do(blank)
	}
}

// divert returns what write writes, to be placed later in the same scope.
func (b *body) divert(write func()) []string {
	outer := b.out
	b.out = nil
	write()
	inner := b.out
	b.out = outer
	return inner
}

// scoped returns what write writes, as an inner block.
func (b *body) scoped(write func()) []string {
	depth := len(b.inScope)
	inner := b.divert(write)
	b.inScope = b.inScope[:depth]
	return inner
}

func (b *body) when(condition string, then func()) { b.guard(condition, b.scoped(then)...) }

// guard writes an if with statements that are written already.
func (b *body) guard(condition string, statements ...string) {
	b.do(braces("if "+condition, statements...))
}

func (b *body) whenElse(condition string, then, otherwise func()) {
	first := braces("if "+condition, b.scoped(then)...)
	b.do(braces(first+" else", b.scoped(otherwise)...))
}

func (b *body) loop(header string, turn func()) { b.do(braces("for "+header, b.scoped(turn)...)) }

// choose writes a switch, whose clauses come from option, unless there is none.
func (b *body) choose(subject string, options func()) {
	if clauses := b.scoped(options); len(clauses) > 0 {
		b.do(braces("switch "+subject, clauses...))
	}
}

// option writes a case, unless it has no values.
func (b *body) option(values string, write func()) {
	if values != "" {
		b.do("case " + values + ":")
		b.do(b.scoped(write)...)
	}
}

// fresh returns a name that hides nothing.
func (b *body) fresh(words string) string {
	name := b.g.Names.Local(words, func(name string) bool {
		return slices.Contains(b.inScope, name) || !b.modelCode && slices.Contains(helperLocals, name)
	})
	b.inScope = append(b.inScope, name)
	return name
}

// alias makes a local stand for something that is declared already.
func (b *body) alias(local *ir.Local, name string) *variable {
	b.locals[local] = &variable{name: name}
	return b.locals[local]
}

// declare writes a local's declaration.
func (b *body) declare(local *ir.Local, value code) {
	v := b.alias(local, b.hold(cmp.Or(b.g.sourceRows[local], local.Name), local.Type, value).text)
	b.out[len(b.out)-1] += excuseMark + strconv.Itoa(len(b.declared)) + excuseMark
	b.declared = append(b.declared, v)
}

// hold evaluates something now, into a new variable.
func (b *body) hold(words string, t ir.Type, value code) code {
	return primary(b.holdText(words, b.g.typed(t, value)))
}

// holdText is hold for a value whose type Go knows.
func (b *body) holdText(words, value string) string {
	name := b.fresh(words)
	b.do(name + " := " + value)
	return name
}

// once makes a value safe to write more than once.
func (b *body) once(words string, t ir.Type, value code) code {
	if value.untyped || !strings.ContainsAny(value.text, "([{ ") {
		return value
	}
	return b.hold(words, t, value)
}

// params declares the model's arguments as Go's.
func (b *body) params(args []*ir.Local) []string {
	var params []string
	for _, arg := range args {
		params = append(params, b.alias(arg, b.fresh(arg.Name)).name+" "+b.g.goType(arg.Type))
	}
	return params
}

// mostStatements is where a function is cut into parts, since the time and memory that Go needs for one grow faster than its length.
const mostStatements = 150

// staysOutside finds what a function literal would change the meaning of.
var staysOutside = regexp.MustCompile(`\A[^\n{]*:= |\Avar |\breturn\b`)

// cutIntoParts puts the statements of a long function into function literals.
func (b *body) cutIntoParts() {
	if len(b.out) <= 2*mostStatements {
		return
	}
	var parts []string
	for _, run := range runsOf(b.out, func(a, b string) bool { return !staysOutside.MatchString(a) && !staysOutside.MatchString(b) }) {
		for part := range slices.Chunk(run, mostStatements) {
			if len(part) > mostStatements/10 {
				part = []string{braces("func()", part...) + "()"}
			}
			parts = append(parts, part...)
		}
	}
	b.out = parts
}

// function returns the body under a header, and excuses the variables that nothing reads.
func (b *body) function(comment, header string) string {
	if b.owner == "" && !b.modelCode {
		b.cutIntoParts()
	}
	parts := strings.Split(braces("func "+header, b.out...), excuseMark)
	for i := 1; i < len(parts); i += 2 {
		number, _ := strconv.Atoi(parts[i])
		v := b.declared[number]
		parts[i] = onlyIf(!v.read, "\n_ = "+v.name)
	}
	return commented(comment) + strings.Join(parts, "")
}

// method returns the body as a method of sim. In its comment, % is its name.
func (b *body) method(name, comment string, params []string, result string) string {
	return b.function(strings.Replace(comment, "%", name, 1), "(s *sim) "+call(name, params...)+" "+result)
}

// fixedMethod returns a method whose name is among fixedMemberNames.
func (g *generator) fixedMethod(name, comment string, params []string, result string, write func(*body)) string {
	b := g.newBody(name, "")
	write(b)
	return b.method(name, comment, params, result)
}
