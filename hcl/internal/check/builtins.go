package check

import (
	"math"
	"slices"

	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// builtin is a function that every model has, other than a distribution.
type builtin struct {
	params      string
	least, most int // arguments
	check       func(call) ir.Expr
}

var builtins map[string]builtin

// The table is filled in here because checking a call leads back to it.
func init() {
	builtins = map[string]builtin{
		"min":      {"a b", 1, math.MaxInt, call.extreme},
		"max":      {"a b", 1, math.MaxInt, call.extreme},
		"abs":      {"x", 1, 1, call.abs},
		"floor":    {"x", 1, 1, rounding(math.Floor)},
		"ceil":     {"x", 1, 1, rounding(math.Ceil)},
		"round":    {"x", 1, 1, rounding(math.Round)},
		"sqrt":     {"x", 1, 1, call.sqrt},
		"exp":      {"x", 1, 1, call.ofFloats},
		"log":      {"x", 1, 1, call.ofFloats},
		"pow":      {"x y", 2, 2, call.ofFloats},
		"div":      {"a b", 2, 2, call.div},
		"float":    {"x", 1, 1, call.float},
		"length":   {"xs", 1, 1, call.length},
		"first":    {"xs", 1, 1, call.end},
		"last":     {"xs", 1, 1, call.end},
		"contains": {"xs x", 2, 2, call.contains},
		"sum":      {"xs", 1, 1, call.sum},
		"argmin":   {"xs", 1, 1, call.placeOfExtreme},
		"argmax":   {"xs", 1, 1, call.placeOfExtreme},
		"alltrue":  {"xs", 1, 1, call.ofBools},
		"anytrue":  {"xs", 1, 1, call.ofBools},
		"range":    {"from to", 1, 2, call.intRange},
		"new":      {"entity attributes", 1, 2, call.newEntity},
		"pop":      {"list", 1, 1, call.pop},
		"pending":  {"event", 1, 1, call.pending},
		"elapsed":  {"", 0, 0, call.elapsed},
		"quantile": {"statistic share", 2, 2, call.quantile},
		"sequence": {"values last", 1, 2, call.sequence},
	}
}

// result is the call as an ir.Builtin, unless an argument has failed.
func (c call) result(t ir.Type, args ...ir.Expr) ir.Expr {
	if slices.Contains(args, nil) {
		return nil
	}
	return &ir.Builtin{Term: term(t, c.At), Name: c.Name.Text, Args: args}
}

func (c call) extreme() ir.Expr {
	if len(c.Args) == 1 {
		numbers := c.numbers()
		return c.result(elementType(numbers), numbers)
	}
	args := make([]ir.Expr, len(c.Args))
	shared := ir.IntType
	for i, arg := range c.Args {
		args[i] = c.numeric(arg, "each argument of "+quote(c.Name.Text))
		shared, _ = common(shared, typeOf(args[i]))
	}
	if slices.Contains(args, nil) {
		return nil
	}
	args = convertAll(args, shared)
	switch {
	case !areLiterals(args...):
		return c.result(shared, args...)
	case shared == ir.IntType:
		var ints []int64
		for _, arg := range args {
			ints = append(ints, intOr(arg, 0))
		}
		return intAt(extremeOf(c.Name.Text, ints), c.At)
	}
	return floatAt(extremeOf(c.Name.Text, literalNumbers(&ir.ArrayOf{Elements: args})), c.At)
}

func extremeOf[N int64 | float64](name string, values []N) N {
	if name == "min" {
		return slices.Min(values)
	}
	return slices.Max(values)
}

func (c call) abs() ir.Expr {
	switch x := c.numeric(c.Args[0], c.what(0)).(type) {
	case *ir.Int:
		if x.Value < 0 {
			return c.foldInts("-", 0, x.Value, c.At)
		}
		return x
	case *ir.Float:
		return floatAt(math.Abs(x.Value), c.At)
	default:
		return c.result(typeOf(x), x)
	}
}

func rounding(round func(float64) float64) func(call) ir.Expr {
	return func(c call) ir.Expr {
		x := c.numeric(c.Args[0], c.what(0))
		if typeOf(x) == ir.IntType {
			return x
		}
		literal, ok := x.(*ir.Float)
		if !ok {
			return c.result(ir.IntType, x)
		}
		if whole := round(literal.Value); whole >= -0x1p63 && whole < 0x1p63 {
			return intAt(int64(whole), c.At)
		}
		return c.fail(c.At, "no int is near "+spell(literal.Value), "An int has 64 bits. Keep this value as a float.")
	}
}

// sqrt is folded because it is exact on every processor, which exp, log and pow are not.
func (c call) sqrt() ir.Expr {
	x := c.arg(0, ir.FloatType, anything)
	if literal, ok := x.(*ir.Float); ok {
		return floatAt(math.Sqrt(literal.Value), c.At)
	}
	return c.result(ir.FloatType, x)
}

func (c call) ofFloats() ir.Expr {
	args := make([]ir.Expr, len(c.Args))
	for i := range args {
		args[i] = c.arg(i, ir.FloatType, anything)
	}
	return c.result(ir.FloatType, args...)
}

func (c call) div() ir.Expr {
	a, b := c.arg(0, ir.IntType, anything), c.arg(1, ir.IntType, anything)
	switch {
	case c.isZeroDivisor(b, c.Args[1].Span()):
		return nil
	case areLiterals(a, b):
		return c.foldInts("div", intOr(a, 0), intOr(b, 0), c.At)
	}
	return c.result(ir.IntType, a, b)
}

func (c call) float() ir.Expr {
	x := c.expr(c.Args[0])
	return c.coerce(x, c.Args[0].Span(), ir.Type{Kind: ir.FloatKind, Depth: typeOf(x).Depth}, c.what(0))
}

func (c call) length() ir.Expr {
	array := c.array(c.Args[0], c.what(0))
	if family, ok := array.(*ir.Family); ok {
		return c.countOf(family.Of, c.Call) // which is fixed, as the members are not
	}
	return c.result(ir.IntType, array)
}

func (c call) end() ir.Expr {
	array := c.array(c.Args[0], c.what(0))
	return c.result(elementType(array), array)
}

// arrayAndElement checks two arguments, of which the second could be an element of the first.
func (c call) arrayAndElement() (array, element ir.Expr) {
	array = c.asArray(c.open(c.Args[0], noType), c.Args[0], c.what(0))
	element = c.open(c.Args[1], elementType(array))
	if array == nil || element == nil {
		return nil, nil
	}
	shared, ok := common(elementType(array), element.Type())
	if !ok {
		return nil, c.mismatch(element, c.Args[1].Span(), elementType(array), c.what(1)+" must be "+describe(elementType(array)))
	}
	element = c.settled(convert(element, shared), c.Args[1].Span(), "Give a value that has a type.")
	if element == nil {
		return nil, nil
	}
	return convert(array, shared.Array()), element
}

func (c call) contains() ir.Expr {
	array, element := c.arrayAndElement()
	return c.result(ir.BoolType, array, element)
}

// numbers checks the only argument, which must be an array of numbers.
func (c call) numbers() ir.Expr {
	array := contents(c.expr(c.Args[0]))
	if array == nil || elementType(array).IsNumber() {
		return array
	}
	text := c.Args[0].Span().Text()
	mend := "Make one with a `for` expression, as in " + quote("[for x in "+text+" : …]") + "."
	element := elementType(array)
	switch {
	case element.Depth < 0:
		mend = "Give an array, as in " + quote(c.Name.Text+"([a, b])") + "."
	case element == ir.BoolType:
		mend = "Turn the bools into numbers: " + quote("[for b in "+text+" : b ? 1 : 0]") + "."
	case isEntity(element):
		mend = "Pick an attribute, as in " + quote(text+"[*].created") + "."
	case element == ir.ResourceType:
		mend = "Pick a number, as in " + quote(text+"[*].waiting") + "."
	case element.Depth == 0 && is[*ir.List](element.Of):
		mend = "For their lengths, write " + quote("[for q in "+text+" : length(q)]") + "."
	}
	return c.fail(c.Args[0].Span(), quote(c.Name.Text)+" needs an array of numbers, but this is "+describe(array.Type()), mend)
}

func (c call) sum() ir.Expr {
	numbers := c.numbers()
	return c.result(elementType(numbers), numbers)
}

func (c call) placeOfExtreme() ir.Expr { return c.result(ir.IntType, c.numbers()) }

func (c call) ofBools() ir.Expr {
	return c.result(ir.BoolType, c.arg(0, ir.BoolType.Array(), anything))
}

func (c call) intRange() ir.Expr {
	if len(c.Args) == 1 {
		return c.result(ir.IntType.Array(), intAt(0, c.At), c.expect(c.Args[0], ir.IntType, "the argument of `range`"))
	}
	return c.result(ir.IntType.Array(), c.arg(0, ir.IntType, anything), c.arg(1, ir.IntType, anything))
}

func (c call) sequence() ir.Expr {
	sequence := &ir.Sequence{}
	c.site(&sequence.Site)
	if len(c.Args) == 1 {
		sequence.Values = c.array(c.Args[0], c.what(0))
	} else {
		sequence.Values, sequence.Last = c.arrayAndElement()
	}
	sequence.Term = term(elementType(sequence.Values), c.At)
	return sequence
}

func (c call) pop() ir.Expr {
	value := c.expr(c.Args[0])
	list := c.asList(value, c.Args[0], "`pop`")
	if list == nil {
		return nil
	}
	return &ir.Pop{Term: term(entityOf(list), c.At), List: value}
}

func (c call) elapsed() ir.Expr { return &ir.Now{Term: term(ir.FloatType, c.At), Elapsed: true} }

func (c call) pending() ir.Expr {
	name, ok := c.bareName(c.Args[0], "`pending` needs the name of an event or a process")
	if !ok {
		return nil
	}
	routine := c.routineCalled(name)
	if routine == nil {
		return nil
	}
	return &ir.Pending{Term: term(ir.IntType, c.At), Routine: routine}
}

func (c call) newEntity() ir.Expr {
	name, ok := c.bareName(c.Args[0], "`new` needs the name of an entity")
	if !ok {
		return nil
	}
	entity, ok := c.declared(name, "entity", is[*ir.Entity]).(*ir.Entity)
	if !ok {
		return nil
	}
	result := &ir.New{Term: term(namedType(entity), c.At)}
	if len(c.Args) == 2 {
		result.Values, ok = c.attributeValues(entity)
	}
	for _, attribute := range entity.Attributes {
		given := slices.ContainsFunc(result.Values, func(v ir.AttributeValue) bool { return v.Attribute == attribute })
		ok = ok && (given || c.need(c.defaults[attribute], c.At))
	}
	if !ok {
		return nil
	}
	return result
}

func (c call) attributeValues(entity *ir.Entity) (values []ir.AttributeValue, ok bool) {
	object, ok := c.Args[1].(*syntax.Object)
	if !ok {
		c.malformed(c.Args[1], "the attributes of a new entity go in braces", "Write "+quote("new("+entity.Name+", { name = value })")+".")
		return nil, false
	}
	for _, item := range object.Items {
		attribute := c.attribute(entity, item.Name)
		if attribute == nil || !c.isSettable(entity, attribute, item.Name.At) {
			c.open(item.Value, noType)
			ok = false
			continue
		}
		value := c.assigned(item.Value, attribute.Type, attributeTarget(attribute))
		values, ok = append(values, ir.AttributeValue{Attribute: attribute, Value: value}), ok && value != nil
	}
	return values, ok
}
