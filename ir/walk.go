package ir

import "fmt"

// walkable is what each node says of itself, next to its definition. Term and
// Step have no operands to fall back on, so a node that lists none is noticed.
type walkable interface {
	operands() []Expr
	bodies() [][]Stmt
}

func asWalkable(node Node) walkable {
	known, ok := node.(walkable)
	if !ok {
		panic(fmt.Sprintf("ir: unknown node %T", node))
	}
	return known
}

// Inspect calls visit for node and, unless that returns false, for all that is
// written inside it, in order. It does not follow a name to its declaration.
// Like the other walkers, it panics on a node that is not of this package.
func Inspect(node Node, visit func(Node) bool) {
	if node == nil || !visit(node) {
		return
	}
	parts := asWalkable(node)
	InspectAll(parts.operands(), visit)
	for _, body := range parts.bodies() {
		InspectAll(body, visit)
	}
}

// InspectAll inspects each of nodes.
func InspectAll[N Node](nodes []N, visit func(Node) bool) {
	for _, node := range nodes {
		Inspect(node, visit)
	}
}

// Operands returns the expressions directly inside node. Some may be nil.
func Operands(node Node) []Expr {
	if node == nil {
		return nil
	}
	return asWalkable(node).operands()
}

// Bodies returns the blocks of statements directly inside stmt.
func Bodies(stmt Stmt) [][]Stmt {
	if stmt == nil {
		return nil
	}
	return asWalkable(stmt).bodies()
}

func handlerBodies(handlers ...*Handler) [][]Stmt {
	var bodies [][]Stmt
	for _, handler := range handlers {
		if handler != nil {
			bodies = append(bodies, handler.Body)
		}
	}
	return bodies
}

// Values returns the values of bindings, in order.
func Values(bindings []Binding) []Expr {
	values := make([]Expr, len(bindings))
	for i, binding := range bindings {
		values[i] = binding.Value
	}
	return values
}

func (t Text) values() []Expr {
	values := make([]Expr, len(t))
	for i, part := range t {
		values[i] = part.Value
	}
	return values
}

// Evaluates calls visit for every expression that evaluating e may evaluate,
// following functions, outputs and the defaults of attributes, each once.
func Evaluates(e Expr, visit func(Expr)) {
	seen := map[Expr]bool{}
	var follow func(Expr)
	follow = func(root Expr) {
		if root == nil || seen[root] {
			return
		}
		seen[root] = true
		Inspect(root, func(node Node) bool {
			inner := node.(Expr)
			visit(inner)
			for _, next := range named(inner) {
				follow(next)
			}
			return true
		})
	}
	follow(e)
}

// named returns the expressions of other declarations that e evaluates.
func named(e Expr) []Expr {
	switch e := e.(type) {
	case *Apply:
		return []Expr{e.Function.Value}
	case *Stat:
		if output, ok := e.Measure.Of.(*Output); ok {
			return []Expr{output.Value}
		}
	case *New:
		var defaults []Expr
		for _, value := range e.Defaults() {
			defaults = append(defaults, value.Value)
		}
		return defaults
	}
	return nil
}

// Defaults returns the defaults that n evaluates, in order.
func (n *New) Defaults() []AttributeValue {
	given := map[*Attribute]bool{}
	for _, value := range n.Values {
		given[value.Attribute] = true
	}
	var defaults []AttributeValue
	for _, attribute := range n.Result.Of.(*Entity).Attributes {
		if attribute.Default != nil && !given[attribute] {
			defaults = append(defaults, AttributeValue{attribute, attribute.Default})
		}
	}
	return defaults
}

// ArrayRoot is the array that e is an element of, at any depth, or else e.
func ArrayRoot(e Expr) Expr {
	if element, ok := e.(*Element); ok {
		return ArrayRoot(element.Array)
	}
	return e
}
