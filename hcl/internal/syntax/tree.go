// Package syntax parses a file into a small tree that keeps what HCL's own
// loses: the order of settings, and how a number was written. It is the only
// user of the HCL library.
package syntax

import "github.com/desgen/desgen/hcl/internal/source"

// Word is a keyword, label or name with its place.
type Word struct {
	Text string
	At   source.Span
}

// Block is a declaration or a statement.
type Block struct {
	Keyword  Word
	Labels   []Word
	Settings []Setting // in the order written
	Blocks   []*Block
	// Broken marks a top-level block that did not parse. It has only its keyword and labels.
	Broken bool
}

// Setting is name = value, in a block or an Object.
type Setting struct {
	Name  Word
	Value Expr
}

// Expr is an expression.
type Expr interface{ Span() source.Span }

// Node is what all expressions have.
type Node struct{ At source.Span }

// Span is all of the expression.
func (n Node) Span() source.Span { return n.At }

// The expressions.
type (
	// Bad stands for what has been reported already.
	Bad struct{ Node }
	// Number is a number without a sign.
	Number struct {
		Node
		Digits string
	}
	// Bool is true or false.
	Bool struct {
		Node
		Value bool
	}
	// Null is null.
	Null struct{ Node }
	// String is a template.
	String struct {
		Node
		Parts []Part
	}
	// Name is a bare name.
	Name struct {
		Node
		Text string
	}
	// Dot is Of.Name.
	Dot struct {
		Node
		Of   Expr
		Name Word
	}
	// Index is Of[Key].
	Index struct {
		Node
		Of, Key Expr
	}
	// Call is Name(Args).
	Call struct {
		Node
		Name Word
		Args []Expr
	}
	// Unary is - or !.
	Unary struct {
		Node
		Op      string
		Operand Expr
	}
	// Binary is Left Op Right.
	Binary struct {
		Node
		Op          string
		Left, Right Expr
	}
	// Choice is Condition ? Then : Else.
	Choice struct {
		Node
		Condition, Then, Else Expr
	}
	// Array is [Elements].
	Array struct {
		Node
		Elements []Expr
	}
	// Object is { Items }, whose names differ.
	Object struct {
		Node
		Items []Setting
	}
	// For is [for Key, Item in Over : Value if Filter]. Key may be empty, and Filter nil.
	For struct {
		Node
		Key, Item           Word
		Over, Value, Filter Expr
	}
	// Splat is Over[*] and what follows, which is Each, with a SplatItem at its root.
	Splat struct {
		Node
		Over, Each Expr
	}
	// SplatItem stands for each element of a Splat.
	SplatItem struct{ Node }
)

// Part is a part of a String: Literal, or ${Value}.
type Part struct {
	Literal string
	Value   Expr
}

// NameOf returns word as an expression.
func NameOf(word Word) *Name { return &Name{Node{word.At}, word.Text} }
