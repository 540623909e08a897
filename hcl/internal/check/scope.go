package check

import (
	"maps"
	"slices"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// owner is the top-level block that is being checked.
type owner struct {
	name      string // empty for init
	stream    int64
	isProcess bool
	badArgs   bool                   // so an unknown name may be an argument
	declared  map[string]source.Span // every local so far, in sight or not
	waits     map[string]source.Span // by label
}

// scope is a place where expressions and statements stand.
type scope struct {
	*checker
	owner  *owner
	outer  *scope
	locals map[string]*ir.Local

	splatItem *ir.Local
	// unhidden means the declaration of its name, even if there is such a local.
	unhidden *syntax.Name
	// inlining replaces constants by their values, where only a literal will do.
	inlining bool

	inLoop     bool
	inTogether bool
	// barrier is the keyword of a block that stands between here and the nearest loop.
	barrier string
}

func (c *checker) topScope(name string) *scope {
	return &scope{checker: c, owner: &owner{name: name, declared: map[string]source.Span{}, waits: map[string]source.Span{}}}
}

// scopeOf returns the scope of a declaration's settings.
func (c *checker) scopeOf(e *entry) *scope {
	s := c.topScope(e.name.Text)
	s.owner.badArgs = c.badArgs[e.declaration]
	if e.form != nil {
		if stream, ok := s.literal(e.form, "stream", ir.IntType, positive).(*ir.Int); ok {
			s.owner.stream = stream.Value
		}
	}
	if family, ok := e.declaration.(ir.Countable); ok && isFamily(family) {
		s.bind(family.Family().Index)
	}
	return s
}

// inner returns a scope inside s that has these locals.
func (s *scope) inner(locals ...*ir.Local) *scope {
	inner := *s
	inner.outer, inner.locals = s, nil
	for _, local := range locals {
		inner.bind(local)
	}
	return &inner
}

func (s *scope) bind(local *ir.Local) {
	if s.locals == nil {
		s.locals = map[string]*ir.Local{}
	}
	s.locals[local.Name] = local
}

// local finds a local that is in sight, or nil.
func (s *scope) local(name string) *ir.Local {
	for ; s != nil; s = s.outer {
		if local := s.locals[name]; local != nil {
			return local
		}
	}
	return nil
}

func (s *scope) localsInSight() []string {
	var names []string
	for ; s != nil && !s.IsFull(); s = s.outer {
		names = append(names, slices.Sorted(maps.Keys(s.locals))...)
	}
	return names
}

// declareLocal adds a local that the model names.
func (s *scope) declareLocal(name syntax.Word, t ir.Type) *ir.Local {
	local := s.newLocal(name, t)
	s.owner.declared[name.Text] = name.At
	s.bind(local)
	return local
}

// newLocal makes a local, which has no type if it may not have that name.
func (c *checker) newLocal(name syntax.Word, t ir.Type) *ir.Local {
	if !c.isAllowedName(name) {
		return &ir.Local{Name: name.Text}
	}
	if e := c.names[name.Text]; e != nil && guardsItsName(e.declaration) {
		mend := "Choose another name."
		if is[*ir.State](e.declaration) {
			mend = "Choose another name. To change the state, use `set`."
		}
		c.Error(name.At, "a local cannot take the name of the "+title(e.declaration), mend)
		return &ir.Local{Name: name.Text}
	}
	return &ir.Local{Name: name.Text, Type: t}
}

func guardsItsName(declaration ir.Declaration) bool {
	switch declaration.(type) {
	case *ir.Param, *ir.Constant, *ir.State, *ir.List, *ir.Resource, *ir.Input:
		return true
	}
	return false
}

func isFamily(declaration ir.Declaration) bool {
	countable, ok := declaration.(ir.Countable)
	return ok && countable.Family().Index != nil
}
