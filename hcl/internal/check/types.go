package check

import (
	"maps"
	"slices"
	"strings"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// Open kinds belong to null and [], until the place where they stand settles them. None gets into a model.
const (
	nullKind ir.Kind = 254 // some entity or resource
	anyKind  ir.Kind = 255 // the elements of [], which may be arrays themselves
)

var (
	noType    ir.Type // of something that has failed
	nullType  = ir.Type{Kind: nullKind}
	emptyType = ir.Type{Kind: anyKind, Depth: 1}
)

var basicTypes = map[string]ir.Type{"int": ir.IntType, "float": ir.FloatType, "bool": ir.BoolType, "resource": ir.ResourceType}

func isOpen(t ir.Type) bool { return t.Kind == nullKind || t.Kind == anyKind }

func isEntity(t ir.Type) bool { return t.Kind == ir.EntityKind && t.Depth == 0 }

// isStorable reports whether a state or an attribute can have the type.
func isStorable(t ir.Type) bool { return t.Kind != ir.MemberKind && t.Kind != ir.ResourceKind }

func typeOf(e ir.Expr) ir.Type {
	if e == nil {
		return noType
	}
	return e.Type()
}

// namedType is the type that a declaration's name stands for, if there is one.
func namedType(declaration ir.Declaration) ir.Type {
	switch declaration.(type) {
	case *ir.Enum:
		return ir.Type{Kind: ir.EnumKind, Of: declaration}
	case *ir.Entity:
		return ir.Type{Kind: ir.EntityKind, Of: declaration}
	case *ir.Input:
		return ir.Type{Kind: ir.RowKind, Of: declaration}
	case *ir.State, *ir.Resource: // the one is a value, and the other has the type resource
	case ir.Countable:
		return ir.Type{Kind: ir.MemberKind, Of: declaration}
	}
	return noType
}

func isType(declaration ir.Declaration) bool { return namedType(declaration) != noType }

// entityOf is the type of what a list holds.
func entityOf(list *ir.List) ir.Type {
	if list.Of == nil {
		return noType
	}
	return namedType(list.Of)
}

// memberOf returns the declaration that a value of type t is, or is one of.
func memberOf[D ir.Declaration](t ir.Type) (D, bool) {
	declaration, ok := t.Of.(D)
	return declaration, ok && t.Kind == ir.MemberKind && t.Depth == 0
}

// writtenType reads a type such as int, customer or [[float]].
func (c *checker) writtenType(e syntax.Expr) ir.Type {
	if array, ok := e.(*syntax.Array); ok && len(array.Elements) == 1 {
		if element := c.writtenType(array.Elements[0]); element != noType && !c.isTooDeep(element.Array(), e.Span()) {
			return element.Array()
		}
		return noType
	}
	word, ok := e.(*syntax.Name)
	if !ok {
		mend := "Write `int`, `float`, `bool`, the name of an enum or an entity, or an array such as `[float]`."
		if _, quoted := e.(*syntax.String); quoted {
			mend = "Leave out the quotes: " + quote(strings.Trim(e.Span().Text(), `"`)) + "."
		}
		c.malformed(e, "this is not a type", mend)
		return noType
	}
	named := c.names[word.Text]
	basic, isBasic := basicTypes[word.Text]
	switch {
	case named != nil && isType(named.declaration):
		return namedType(named.declaration)
	case isBasic:
		return basic
	case named == nil:
		c.Error(word.At, "there is no type called "+quote(word.Text), c.suggest(word.Text, append(slices.Sorted(maps.Keys(basicTypes)), c.namesOf(isType)...),
			"A type is `int`, `float`, `bool`, the name of an enum or an entity, or an array such as `[float]`."))
	case is[*ir.Resource](named.declaration):
		c.Error(word.At, quote(word.Text)+" is a resource, not a type", "All resources have the type `resource`.")
	case named.declaration != nil:
		c.Error(word.At, quote(word.Text)+" is "+kindOf(named.declaration)+", not a type", "A type is `int`, `float`, `bool`, or the name of an enum or an entity.")
	}
	return noType
}

// fits reports whether a value of one type converts to another unasked.
func fits(from, to ir.Type) bool {
	switch {
	case from == to:
		return true
	case from.Kind == anyKind:
		return to.Depth >= from.Depth
	case from.Depth != to.Depth:
		return false
	case from.Kind == nullKind:
		return to.Kind == ir.EntityKind || to.Kind == ir.ResourceKind
	}
	return from.Kind == ir.IntKind && to.Kind == ir.FloatKind
}

// common returns the one of two types that the other fits.
func common(a, b ir.Type) (ir.Type, bool) {
	if fits(a, b) {
		return b, true
	}
	return a, fits(b, a)
}

// convert gives e a type that it fits.
func convert(e ir.Expr, to ir.Type) ir.Expr {
	if e.Type() == to {
		return e
	}
	term := ir.Term{Result: to, At: e.Position()}
	switch e := e.(type) {
	case *ir.Int:
		return &ir.Float{Term: term, Value: float64(e.Value)}
	case *ir.Null:
		return &ir.Null{Term: term}
	case *ir.ArrayOf:
		return &ir.ArrayOf{Term: term, Elements: convertAll(e.Elements, to.Element())}
	case *ir.Choice:
		if isOpen(e.Type()) {
			return &ir.Choice{Term: term, Condition: e.Condition, Then: convert(e.Then, to), Else: convert(e.Else, to)}
		}
	case *ir.Comprehension:
		if isOpen(e.Type()) {
			settled := *e
			settled.Term, settled.Value = term, convert(e.Value, to.Element())
			return &settled
		}
	}
	return &ir.ToFloat{Term: term, Operand: e}
}

func convertAll(values []ir.Expr, to ir.Type) []ir.Expr {
	converted := make([]ir.Expr, len(values))
	for i, value := range values {
		converted[i] = convert(value, to)
	}
	return converted
}

// coerce converts a value, written at, that is to be what, or says why it cannot.
func (c *checker) coerce(value ir.Expr, at source.Span, want ir.Type, what string) ir.Expr {
	switch {
	case value == nil || want == noType:
		return nil
	case fits(value.Type(), want):
		return convert(value, want)
	}
	if list, ok := memberOf[*ir.List](value.Type()); ok && (list.Of == nil || entityOf(list).Array() == want) {
		return contents(value)
	}
	return c.mismatch(value, at, want, what+" must be "+describe(want))
}

// mismatch reports a value that breaks a rule, which asks for something like want.
func (c *checker) mismatch(value ir.Expr, at source.Span, want ir.Type, rule string) ir.Expr {
	return c.wrongType(value, at, rule, conversion(value, at.Text(), want))
}

// wrongType is mismatch for a caller that has advice of its own.
func (c *checker) wrongType(value ir.Expr, at source.Span, rule, advice string) ir.Expr {
	return c.fail(at, rule+", but this is "+describe(value.Type()), advice)
}

func isFloatForInt(have, want ir.Type) bool {
	return have.Kind == ir.FloatKind && want.Kind == ir.IntKind && have.Depth == want.Depth
}

// conversion says how to get from a value, written as text, to the type that is wanted.
func conversion(value ir.Expr, text string, want ir.Type) string {
	have := value.Type()
	_, isList := memberOf[*ir.List](have)
	_, isCounter := memberOf[*ir.Counter](have)
	_, isTally := memberOf[*ir.Tally](have)
	_, isWhole := value.(*ir.Family)
	switch {
	case isFloatForInt(have, want):
		return toInt(value)
	case isWhole && want.Depth == 0:
		return "It is a family: pick one member, as in " + quote(text+"[i]") + "."
	case isLiteral(value) && have.Depth == want.Depth && have != nullType:
	case have == ir.BoolType && want.IsNumber():
		return "Write " + quote("("+text+" ? 1 : 0)") + "."
	case have.IsNumber() && want == ir.BoolType:
		return "Compare it, as in " + quote(text+" > 0") + "."
	case isEntity(have) && want == ir.BoolType:
		return "Compare it, as in " + quote(text+" != null") + "."
	case isList && want == ir.BoolType:
		return "Write " + quote("length("+text+") > 0") + "."
	case isList && want.IsNumber():
		return "Write " + quote("length("+text+")") + "."
	case isList && isEntity(want):
		return "Write " + quote("first("+text+")") + ", or " + quote("pop("+text+")") + " to take it out."
	case isCounter && want.IsNumber():
		return "Read it as " + quote("stat."+text+".count") + "."
	case isTally && want.IsNumber():
		return "Read a statistic of it, such as " + quote("stat."+text+".mean") + "."
	case have == ir.ResourceType && (want.IsNumber() || want == ir.BoolType):
		return "Read one of its numbers, such as " + quote(text+".busy") + " or " + quote(text+".free") + "."
	case isEntity(have) && want.IsNumber():
		return "Read one of its attributes, such as " + quote(text+".id") + "."
	case isRow(have) && want.Depth == 0 && want.Kind != ir.RowKind:
		return "Read one of its columns, with a dot and the column's name."
	case have == nullType:
		return "Only an entity or a resource can be `null`."
	case have.Depth > want.Depth && !isOpen(have):
		return "Pick one element, as in " + quote(text+"[0]") + "."
	case want.Depth > 0 && fits(have, want.Element()):
		return "An array of one is written " + quote("["+text+"]") + "."
	}
	return example(want)
}

func isQuotient(value ir.Expr) bool {
	binary, ok := value.(*ir.Binary)
	return ok && binary.Op == "/"
}

func toInt(value ir.Expr) string {
	if isQuotient(value) {
		return "`/` always gives a float. Use `div(a, b)`, or round with `floor`, `ceil` or `round`."
	}
	if _, ok := value.(*ir.Float); ok {
		return "Write a whole number, without a point or an exponent. To divide ints, use `div(a, b)`."
	}
	return "Round it with `floor`, `ceil` or `round`."
}

func example(t ir.Type) string {
	enum, isEnum := t.Of.(*ir.Enum)
	switch {
	case t.Depth > 0:
		return "Give an array, such as `[a, b]` or `range(n)`."
	case isEnum && len(enum.Values) > 0:
		return "Give one of its values, such as " + quote(enum.Name+"."+enum.Values[0]) + "."
	case isEntity(t):
		return "Give a local that holds one, or " + quote("new("+t.String()+")") + "."
	case t == ir.BoolType:
		return "Give a comparison, `true` or `false`."
	case t.IsNumber():
		return "Give a number."
	}
	return "Give " + describe(t) + "."
}
