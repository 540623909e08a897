package check

import (
	"slices"
	"strconv"

	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// contents turns a list into the array of its entities, and leaves other values as they are.
func contents(value ir.Expr) ir.Expr {
	list, ok := memberOf[*ir.List](typeOf(value))
	switch {
	case !ok:
		return value
	case list.Of == nil:
		return nil
	}
	return &ir.Contents{Term: ir.Term{Result: entityOf(list).Array(), At: value.Position()}, List: value}
}

// array checks an expression that must be an array, a list or a family.
func (s *scope) array(e syntax.Expr, what string) ir.Expr {
	return s.asArray(s.expr(e), e, what)
}

func (c *checker) asArray(value ir.Expr, written syntax.Expr, what string) ir.Expr {
	value = contents(value)
	if value == nil || value.Type().Depth > 0 {
		return value
	}
	text := written.Span().Text()
	mend := "Give an array such as `[a, b]`."
	switch value.Type() {
	case ir.IntType:
		mend = "For the numbers from 0 up to it, write " + quote("range("+text+")") + "."
	case ir.ResourceType:
		mend = "The length of its queue is " + quote(text+".waiting") + "."
	}
	return c.fail(written.Span(), what+" must be an array, a list or a family, but this is "+describe(value.Type()), mend)
}

func (s *scope) arrayOf(e *syntax.Array) ir.Expr {
	if len(e.Elements) > maxElements {
		return s.fail(e.At, "this array has more than "+strconv.Itoa(maxElements)+" elements", "Put the data in a file, and declare an `input`.")
	}
	elements := make([]ir.Expr, len(e.Elements))
	for i, element := range e.Elements {
		elements[i] = s.open(element, noType)
	}
	if slices.Contains(elements, nil) {
		return nil
	}
	shared := emptyType.Element()
	for i, element := range elements {
		wider, ok := common(shared, element.Type())
		if !ok {
			return s.mismatch(element, e.Elements[i].Span(), shared, "the elements of an array must have one type: the first is "+describe(shared))
		}
		shared = wider
	}
	return &ir.ArrayOf{Term: term(shared.Array(), e.At), Elements: convertAll(elements, shared)}
}

// elementType is the type of the elements of an array, which may have failed.
func elementType(array ir.Expr) ir.Type {
	if array == nil {
		return noType
	}
	return array.Type().Element()
}

func (s *scope) comprehension(e *syntax.For) ir.Expr {
	result := &ir.Comprehension{Over: s.array(e.Over, "what `for` runs over")}
	inner := s.inner()
	if e.Key.Text != "" {
		result.Key = inner.declareLocal(e.Key, ir.IntType)
	}
	result.Item = inner.declareLocal(e.Item, elementType(result.Over))
	result.Value = inner.open(e.Value, noType)
	if e.Filter != nil {
		result.Filter = inner.expect(e.Filter, ir.BoolType, "the condition after `if`")
		if result.Filter == nil {
			return nil
		}
	}
	if result.Over == nil || result.Value == nil {
		return nil
	}
	result.Term = term(result.Value.Type().Array(), e.At)
	return wholeColumn(result)
}

func (s *scope) splat(e *syntax.Splat) ir.Expr {
	if path, ok := statPath(e.Over); ok && len(path) == 1 {
		return s.statOfEach(e, path[0])
	}
	over := s.array(e.Over, "what stands before `[*]`")
	if over == nil {
		return nil
	}
	inner := s.inner()
	inner.splatItem = &ir.Local{Name: "each", Type: elementType(over)}
	value := inner.expr(e.Each)
	if value == nil {
		return nil
	}
	return wholeColumn(&ir.Comprehension{Term: term(value.Type().Array(), e.At), Item: inner.splatItem, Over: over, Value: value})
}

func (s *scope) index(e *syntax.Index) ir.Expr {
	if path, ok := statPath(e); ok {
		return s.stat(path, e.At)
	}
	array := contents(s.expr(e.Of))
	if family, ok := array.(*ir.Family); ok {
		return member(family.Of, s.familyIndex(family.Of, e.Key), term(elementType(family), e.At))
	}
	if array != nil && array.Type().Depth == 0 {
		mend := "Only an array, a list or a family has elements."
		if declaration := declarationOf(array); declaration != nil {
			mend = "To make the " + title(declaration) + " a family, give it a `count`."
		} else if isEntity(array.Type()) {
			mend = "Read an attribute with a dot, as in " + quote(e.Of.Span().Text()+".id") + "."
		}
		return s.fail(e.At, describe(array.Type())+" cannot be indexed", mend)
	}
	length, known := literalLength(array)
	if !known {
		length = -1
	}
	index := s.indexBelow(e.Key, int64(length), "the array")
	if array == nil || index == nil {
		return nil
	}
	if rows, ok := array.(*ir.Rows); ok {
		return &ir.Row{Term: term(elementType(array), e.At), Input: rows.Input, Index: index}
	}
	return &ir.Element{Term: term(elementType(array), e.At), Array: array, Index: index}
}

// member is the one of a family at an index, which may have failed.
func member(of ir.Countable, index ir.Expr, t ir.Term) ir.Expr {
	if index == nil {
		return nil
	}
	if state, ok := of.(*ir.State); ok {
		return &ir.StateRef{Term: t, State: state, Index: index}
	}
	return &ir.Member{Term: t, Of: of, Index: index}
}

// declarationOf returns the declaration that could be a family and that value names, or nil.
func declarationOf(value ir.Expr) ir.Declaration {
	switch value := value.(type) {
	case *ir.StateRef:
		if value.Index == nil {
			return value.State
		}
	case *ir.Member:
		if value.Index == nil {
			return value.Of
		}
	}
	return nil
}

// countOf returns the count of a family, for a use of it in e.
func (c *checker) countOf(family ir.Countable, e syntax.Expr) ir.Expr {
	if !c.need(c.entryOf[family].count, e.Span()) {
		return nil
	}
	return family.Family().Count
}

func (s *scope) familyIndex(family ir.Countable, key syntax.Expr) ir.Expr {
	return s.indexBelow(key, intOr(s.countOf(family, key), -1), quote(family.Header().Name))
}

// intOr returns the value of an int literal, or else otherwise.
func intOr(e ir.Expr, otherwise int64) int64 {
	if literal, ok := e.(*ir.Int); ok {
		return literal.Value
	}
	return otherwise
}

// indexBelow checks an index into something of a length, which is -1 if it is not known.
func (s *scope) indexBelow(key syntax.Expr, length int64, of string) ir.Expr {
	index := s.expect(key, ir.IntType, "an index")
	literal, ok := index.(*ir.Int)
	if !ok || literal.Value >= 0 && (length < 0 || literal.Value < length) {
		return index
	}
	mend := "Indexes count from 0. For the end, use `last`."
	switch {
	case length == 0:
		mend = "It is empty."
	case length > 0:
		mend = "Its indexes run from 0 to " + strconv.FormatInt(length-1, 10) + "."
	}
	return s.fail(key.Span(), "the index "+strconv.FormatInt(literal.Value, 10)+" is outside "+of, mend)
}
