package check

import (
	"math"
	"slices"
	"strings"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

var resourceProperties = []string{"capacity", "busy", "free", "waiting", "index"}

func localRef(local *ir.Local, at source.Span) ir.Expr {
	if local.Type == noType {
		return nil
	}
	return &ir.LocalRef{Term: term(local.Type, at), Local: local}
}

func (s *scope) name(e *syntax.Name) ir.Expr {
	if local := s.local(e.Text); local != nil && e != s.unhidden {
		return localRef(local, e.At)
	}
	if named := s.names[e.Text]; named != nil {
		return s.global(named.declaration, e.At)
	}
	switch e.Text {
	case "now":
		return &ir.Now{Term: term(ir.FloatType, e.At)}
	case "infinity":
		return floatAt(math.Inf(1), e.At)
	case "self":
		return s.fail(e.At, "there is no `self` here", "It is the entity in the `rank`, `until` and `timeout` of a list or a delay, and the row in a source with `from`. Elsewhere, pass the entity as an argument.")
	case "index":
		return s.fail(e.At, "there is no `index` here", "Only the other settings of a declaration with a `count` can read it.")
	case "stat":
		return s.fail(e.At, "`stat` needs the name of a statistic", "Write it like `stat.line.wait.mean`.")
	}
	if s.owner.badArgs {
		return nil
	}
	return s.fail(e.At, "there is nothing called "+quote(e.Text), s.unknownName(e))
}

// global is the value of a top-level name.
func (s *scope) global(declaration ir.Declaration, at source.Span) ir.Expr {
	switch d := declaration.(type) {
	case nil:
		return nil
	case *ir.Param:
		if !s.complete(d, at) {
			return nil
		}
		return &ir.ParamRef{Term: term(d.Type, at), Param: d}
	case *ir.Constant:
		if !s.complete(d, at) {
			return nil
		}
		if s.inlining && isLiteral(d.Value) {
			return d.Value
		}
		return &ir.ConstantRef{Term: term(typeOf(d.Value), at), Constant: d}
	case *ir.Input:
		return &ir.Rows{Term: term(d.RowType().Array(), at), Input: d}
	case *ir.Output:
		return s.outputValue(d, at)
	case *ir.State:
		switch {
		case !s.complete(d, at) || d.Type == noType:
			return nil
		case isFamily(d):
			return &ir.Family{Term: term(d.Type.Array(), at), Of: d}
		}
		return &ir.StateRef{Term: term(d.Type, at), State: d}
	case ir.Countable:
		t := namedType(d)
		if is[*ir.Resource](d) {
			t = ir.ResourceType
		}
		if isFamily(d) {
			return &ir.Family{Term: term(t.Array(), at), Of: d}
		}
		return &ir.Member{Term: term(t, at), Of: d}
	}
	return s.fail(at, quote(declaration.Header().Name)+" is "+kindOf(declaration)+", not a value", valueFrom(declaration))
}

// valueFrom says how to get a value out of a declaration that is none.
func valueFrom(declaration ir.Declaration) string {
	name := declaration.Header().Name
	switch d := declaration.(type) {
	case *ir.Function:
		return "Call it: " + quote(signature(name, localNames(d.Args))) + "."
	case *ir.Entity:
		return "Make one with " + quote("new("+name+")") + ", or use a local that holds one."
	case *ir.Enum:
		return example(namedType(d))
	case *ir.Routine:
		if d.IsProcess {
			return "The number alive is " + quote("stat."+name+".population.final") + "."
		}
		return "Count its notices with " + quote("pending("+name+")") + ", or its runs with " + quote("stat."+name+".count") + "."
	case *ir.Scenario:
		return "Read the params that it sets."
	case *ir.Invariant:
		return "To use its condition elsewhere, put that in a function."
	}
	return "Its statistics start with " + quote("stat."+name) + "."
}

func signature(name string, args []string) string { return name + "(" + strings.Join(args, ", ") + ")" }

func (s *scope) isSubtraction(name string) bool {
	first, _, ok := strings.Cut(name, "-")
	return ok && (s.local(first) != nil || s.names[first] != nil || slices.Contains(reserved, first))
}

func (s *scope) unknownName(e *syntax.Name) string {
	if s.isSubtraction(e.Text) {
		return withSpaces(e.Text)
	}
	if at, ok := s.owner.declared[e.Text]; ok {
		return "The local of that name on " + source.Place(at.Pos(), e.At.Pos()) + " lasts only to the end of its own block. Declare it further out."
	}
	if value := s.enumValueCalled(e.Text); value != "" {
		return didYouMean(value)
	}
	if self := s.local("self"); self != nil {
		t := self.Type
		switch {
		case isEntity(t) && attributeCalled(t.Of.(*ir.Entity), e.Text) != nil, isRow(t) && columnCalled(t.Of.(*ir.Input), e.Text) != nil:
			return didYouMean("self." + e.Text)
		case isEntity(t) && e.Text == "entity", isRow(t) && e.Text == "row":
			return didYouMean("self")
		}
	}
	if e.Text == "until" || e.Text == "warmup" {
		return "The model's settings cannot be read. `elapsed()` is the time since the warm-up; or put the value in a param."
	}
	if e.Text == "remaining" {
		return "Only an `on_interrupt` block has `remaining`."
	}
	candidates := slices.Concat(s.localsInSight(), s.namesOf(func(ir.Declaration) bool { return true }), reserved)
	otherwise := "Declare it as a state, a param, an argument, or a local with `let`."
	if params, ok := builtinParams(e.Text); ok {
		otherwise = "The built-in function is called like " + quote(signature(e.Text, params)) + "."
	}
	return s.suggest(e.Text, candidates, otherwise)
}

// enumValueCalled spells the first enum value that has this name, or is "".
func (c *checker) enumValueCalled(name string) string {
	if c.IsFull() {
		return ""
	}
	for _, enum := range ir.All[*ir.Enum](c.model) {
		if slices.Contains(enum.Values, name) {
			return enum.Name + "." + name
		}
	}
	return ""
}

func (s *scope) dot(e *syntax.Dot) ir.Expr {
	if path, ok := statPath(e); ok {
		return s.stat(path, e.At)
	}
	if enum := s.enumBefore(e); enum != nil {
		return s.enumValue(enum, e)
	}
	of := s.expr(e.Of)
	name, text := e.Name.Text, e.Of.Span().Text()
	t := typeOf(of)
	switch {
	case of == nil:
		return nil
	case isEntity(t):
		attribute := s.attribute(t.Of.(*ir.Entity), e.Name)
		if attribute == nil {
			return nil
		}
		return &ir.Field{Term: term(attribute.Type, e.At), Entity: of, Attribute: attribute}
	case isRow(t):
		return s.cell(of, e)
	case t == ir.ResourceType && slices.Contains(resourceProperties, name):
		return &ir.Property{Term: term(ir.IntType, e.At), Resource: of, Name: name}
	case t == ir.ResourceType:
		return s.fail(e.Name.At, "a resource has no "+quote(name), s.suggest(name, resourceProperties,
			"It has "+listOf(resourceProperties, "and")+". Its statistics start with "+quote("stat."+text)+"."))
	}
	return s.fail(e.Name.At, describe(of.Type())+" has no "+quote(name), insteadOfDot(of, text, name))
}

func insteadOfDot(of ir.Expr, text, name string) string {
	_, isList := memberOf[*ir.List](of.Type())
	_, isState := of.(*ir.StateRef)
	switch {
	case (isList || of.Type().Depth > 0) && slices.Contains([]string{"length", "first", "last"}, name):
		return "Write " + quote(name+"("+text+")") + ". Statistics start with `stat.`."
	case of.Type().Depth > 0:
		return "Pick one with " + quote(text+"[i]."+name) + ", or all with " + quote(text+"[*]."+name) + "."
	case (isState || isList) && name == "capacity":
		return "Its capacity cannot be read. Put the value in a param or a constant, and use that in both places."
	case isState || of.Type().Kind == ir.MemberKind:
		return "Statistics start with `stat.`, as in " + quote("stat."+text+"."+name) + "."
	}
	return "Only entities, resources and the rows of an input have attributes."
}

// enumBefore returns the enum in enum.value. A local of that name hides it only if the local has attributes.
func (s *scope) enumBefore(e *syntax.Dot) *ir.Enum {
	name, ok := e.Of.(*syntax.Name)
	if !ok || s.names[name.Text] == nil {
		return nil
	}
	if local := s.local(name.Text); local != nil && (isEntity(local.Type) || isRow(local.Type) || local.Type == ir.ResourceType) {
		return nil
	}
	enum, _ := s.names[name.Text].declaration.(*ir.Enum)
	return enum
}

func (c *checker) enumValue(enum *ir.Enum, e *syntax.Dot) ir.Expr {
	ordinal := slices.Index(enum.Values, e.Name.Text)
	switch {
	case len(enum.Values) == 0:
		return nil
	case ordinal < 0:
		return c.fail(e.Name.At, "the "+title(enum)+" has no value "+quote(e.Name.Text), c.suggest(e.Name.Text, enum.Values, "It has "+listOf(enum.Values, "and")+"."))
	}
	return &ir.EnumValue{Term: term(namedType(enum), e.At), Ordinal: ordinal}
}

// withSpaces explains a name that was meant as a subtraction.
func withSpaces(name string) string {
	return "A name may have `-` in it, so a subtraction needs spaces: " + quote(strings.ReplaceAll(name, "-", " - ")) + "."
}

func attributeCalled(entity *ir.Entity, name string) *ir.Attribute {
	switch name {
	case entity.ID.Name:
		return entity.ID
	case entity.Created.Name:
		return entity.Created
	}
	for _, attribute := range entity.Attributes {
		if attribute.Name == name {
			return attribute
		}
	}
	return nil
}

// attribute finds an attribute and makes sure of its type, or is nil.
func (c *checker) attribute(entity *ir.Entity, name syntax.Word) *ir.Attribute {
	attribute := attributeCalled(entity, name.Text)
	if attribute == nil {
		names := []string{entity.ID.Name, entity.Created.Name}
		for _, other := range entity.Attributes {
			names = append(names, other.Name)
		}
		mend := "Add " + quote(`attribute "`+name.Text+`" { type = … }`) + " to it. It has " + listOf(names, "and") + "."
		if first, _, ok := strings.Cut(name.Text, "-"); ok && slices.Contains(names, first) {
			mend = withSpaces(name.Text)
		} else {
			mend = c.suggest(name.Text, names, mend)
		}
		if !c.entryOf[entity].form.confused {
			c.Error(name.At, "the "+title(entity)+" has no attribute "+quote(name.Text), mend)
		}
		return nil
	}
	if attribute.Type == noType && (!c.need(c.defaults[attribute], name.At) || attribute.Type == noType) {
		return nil
	}
	return attribute
}
