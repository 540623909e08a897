package ir

import "strings"

// Kind is the kind of a single value.
type Kind uint8

// The kinds of value.
const (
	IntKind Kind = iota + 1
	FloatKind
	BoolKind
	EnumKind     // a value of the *Enum Of
	EntityKind   // an entity of the *Entity Of, or null
	MemberKind   // the list, delay, tally, counter or rendezvous Of, or one of its family
	RowKind      // a row of the *Input Of
	ResourceKind // any resource, or null
)

// Type is the type of an expression. Types are equal if they are ==.
type Type struct {
	Kind  Kind // of the innermost elements, if it is an array
	Depth int  // 0 for a single value, 1 for an array, 2 for an array of arrays
	Of    Declaration
}

// The types that need no declaration.
var (
	IntType      = Type{Kind: IntKind}
	FloatType    = Type{Kind: FloatKind}
	BoolType     = Type{Kind: BoolKind}
	ResourceType = Type{Kind: ResourceKind}
)

// Array is the type of an array of t.
func (t Type) Array() Type { t.Depth++; return t }

// Element is the type of the elements of t.
func (t Type) Element() Type { t.Depth--; return t }

// IsNumber reports whether t is int or float.
func (t Type) IsNumber() bool { return t == IntType || t == FloatType }

// String spells t as a model does.
func (t Type) String() string {
	name := map[Kind]string{IntKind: "int", FloatKind: "float", BoolKind: "bool", ResourceKind: "resource"}[t.Kind]
	if t.Of != nil {
		name = t.Of.Header().Name
	}
	return strings.Repeat("[", t.Depth) + name + strings.Repeat("]", t.Depth)
}
