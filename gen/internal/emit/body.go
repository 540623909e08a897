package emit

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/ir"
)

// Body writes the statements of one function.
type Body struct {
	G *Generator
	// pattern and owner are the function's claim. The places in it are named after it.
	pattern, owner string
	Out            []string

	Locals   map[*ir.Local]*variable
	InScope  []string
	declared []*variable
	places   map[string][]ir.Pos

	// ModelCode is set if it has only the model's statements, and no locals of the generator.
	ModelCode bool
	Step      *ir.Event // if it is a step of a process
	// arrayWord names the array that is being translated, if its purpose is known.
	arrayWord string
}

// variable is a Go variable, which Go insists is read.
type variable struct {
	Name string
	Read bool
}

// excuseMark stands after each declaration until it is known whether anything reads that. No Go has it.
const excuseMark = "\x00"

// NewBody begins a function whose name has this pattern and owner.
func (g *Generator) NewBody(pattern, owner string) *Body {
	return &Body{G: g, pattern: pattern, owner: owner, Locals: map[*ir.Local]*variable{}, places: map[string][]ir.Pos{}}
}

// Do writes statements.
func (b *Body) Do(statements ...string) { b.Out = append(b.Out, statements...) }

// Note writes a comment on what follows.
func (b *Body) Note(comment string) { b.Do("// " + comment) }

// Paragraph sets what follows apart from what has been written.
func (b *Body) Paragraph() {
	if len(b.Out) > 0 {
		b.Do(Blank)
	}
}

// Divert returns what write writes, to be placed later in the same scope.
func (b *Body) Divert(write func()) []string {
	outer := b.Out
	b.Out = nil
	write()
	inner := b.Out
	b.Out = outer
	return inner
}

// Scoped returns what write writes, as an inner block.
func (b *Body) Scoped(write func()) []string {
	depth := len(b.InScope)
	inner := b.Divert(write)
	b.InScope = b.InScope[:depth]
	return inner
}

// When writes an if.
func (b *Body) When(condition string, then func()) { b.Guard(condition, b.Scoped(then)...) }

// Guard writes an if with statements that are written already.
func (b *Body) Guard(condition string, statements ...string) {
	b.Do(Braces("if "+condition, statements...))
}

// WhenElse writes an if with an else.
func (b *Body) WhenElse(condition string, then, otherwise func()) {
	first := Braces("if "+condition, b.Scoped(then)...)
	b.Do(Braces(first+" else", b.Scoped(otherwise)...))
}

// Loop writes a for.
func (b *Body) Loop(header string, turn func()) { b.Do(Braces("for "+header, b.Scoped(turn)...)) }

// Choose writes a switch, whose clauses come from option, unless there is none.
func (b *Body) Choose(subject string, options func()) {
	if clauses := b.Scoped(options); len(clauses) > 0 {
		b.Do(Braces("switch "+subject, clauses...))
	}
}

// Option writes a case, unless it has no values.
func (b *Body) Option(values string, write func()) {
	if values != "" {
		b.Do("case " + values + ":")
		b.Do(b.Scoped(write)...)
	}
}

// Fresh returns a name that hides nothing.
func (b *Body) Fresh(words string) string {
	name := b.G.Names.Local(words, func(name string) bool {
		return slices.Contains(b.InScope, name) || !b.ModelCode && slices.Contains(helperLocals, name)
	})
	b.InScope = append(b.InScope, name)
	return name
}

// Alias makes a local stand for something that is declared already.
func (b *Body) Alias(local *ir.Local, name string) *variable {
	b.Locals[local] = &variable{Name: name}
	return b.Locals[local]
}

// Declare writes a local's declaration.
func (b *Body) Declare(local *ir.Local, value Code) {
	v := b.Alias(local, b.Hold(cmp.Or(b.G.sourceRows[local], local.Name), local.Type, value).Text)
	b.Out[len(b.Out)-1] += excuseMark + strconv.Itoa(len(b.declared)) + excuseMark
	b.declared = append(b.declared, v)
}

// Hold evaluates something now, into a new variable.
func (b *Body) Hold(words string, t ir.Type, value Code) Code {
	return Primary(b.HoldText(words, b.G.Typed(t, value)))
}

// HoldText is hold for a value whose type Go knows.
func (b *Body) HoldText(words, value string) string {
	name := b.Fresh(words)
	b.Do(name + " := " + value)
	return name
}

// Once makes a value safe to write more than once.
func (b *Body) Once(words string, t ir.Type, value Code) Code {
	if value.untyped || !strings.ContainsAny(value.Text, "([{ ") {
		return value
	}
	return b.Hold(words, t, value)
}

// Params declares the model's arguments as Go's.
func (b *Body) Params(args []*ir.Local) []string {
	var params []string
	for _, arg := range args {
		params = append(params, b.Alias(arg, b.Fresh(arg.Name)).Name+" "+b.G.GoType(arg.Type))
	}
	return params
}

// mostStatements is where a function is cut into parts, since the time and memory that Go needs for one grow faster than its length.
const mostStatements = 150

// staysOutside finds what a function literal would change the meaning of.
var staysOutside = regexp.MustCompile(`\A[^\n{]*:= |\Avar |\breturn\b`)

// cutIntoParts puts the statements of a long function into function literals.
func (b *Body) cutIntoParts() {
	if len(b.Out) <= 2*mostStatements {
		return
	}
	var parts []string
	for _, run := range RunsOf(b.Out, func(a, b string) bool { return !staysOutside.MatchString(a) && !staysOutside.MatchString(b) }) {
		for part := range slices.Chunk(run, mostStatements) {
			if len(part) > mostStatements/10 {
				part = []string{Braces("func()", part...) + "()"}
			}
			parts = append(parts, part...)
		}
	}
	b.Out = parts
}

// Function returns the body under a header, and excuses the variables that nothing reads.
func (b *Body) Function(comment, header string) string {
	if b.owner == "" && !b.ModelCode {
		b.cutIntoParts()
	}
	parts := strings.Split(Braces("func "+header, b.Out...), excuseMark)
	for i := 1; i < len(parts); i += 2 {
		number, _ := strconv.Atoi(parts[i])
		v := b.declared[number]
		parts[i] = OnlyIf(!v.Read, "\n_ = "+v.Name)
	}
	return Commented(comment) + strings.Join(parts, "")
}

// Method returns the body as a method of sim. In its comment, % is its name.
func (b *Body) Method(name, comment string, params []string, result string) string {
	return b.Function(strings.Replace(comment, "%", name, 1), "(s *sim) "+Call(name, params...)+" "+result)
}

// FixedMethod returns a method whose name is among fixedMemberNames.
func (g *Generator) FixedMethod(name, comment string, params []string, result string, write func(*Body)) string {
	b := g.NewBody(name, "")
	write(b)
	return b.Method(name, comment, params, result)
}
