package ir

// Inspect calls visit for node and, unless that returns false, for all that is
// written inside it, in order. It does not follow a name to its declaration.
func Inspect(node Node, visit func(Node) bool) {
	if node == nil || !visit(node) {
		return
	}
	InspectAll(Operands(node), visit)
	if stmt, ok := node.(Stmt); ok {
		for _, body := range Bodies(stmt) {
			InspectAll(body, visit)
		}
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
	if e, ok := node.(Expr); ok {
		return expressionOperands(e)
	}
	return statementOperands(node)
}

func expressionOperands(e Expr) []Expr {
	switch e := e.(type) {
	case *StateRef:
		return []Expr{e.Index}
	case *Member:
		return []Expr{e.Index}
	case *ArrayOf:
		return e.Elements
	case *Contents:
		return []Expr{e.List}
	case *Comprehension:
		return []Expr{e.Over, e.Filter, e.Value}
	case *Element:
		return []Expr{e.Array, e.Index}
	case *Unary:
		return []Expr{e.Operand}
	case *Binary:
		return []Expr{e.Left, e.Right}
	case *Choice:
		return []Expr{e.Condition, e.Then, e.Else}
	case *ToFloat:
		return []Expr{e.Operand}
	case *Builtin:
		return e.Args
	case *Apply:
		return e.Args
	case *GoCall:
		return append([]Expr{e.Uniform}, e.Args...)
	case *Field:
		return []Expr{e.Entity}
	case *Property:
		return []Expr{e.Resource}
	case *Draw:
		return e.Args
	case *Sequence:
		return []Expr{e.Values, e.Last}
	case *New:
		values := make([]Expr, len(e.Values))
		for i, given := range e.Values {
			values[i] = given.Value
		}
		return values
	case *Pop:
		return []Expr{e.List}
	case *Stat:
		return []Expr{e.Measure.Index}
	case *Quantile:
		return []Expr{e.Measure.Index, e.Share}
	case *Row:
		return []Expr{e.Index}
	case *Cell:
		return []Expr{e.Row}
	case *RowTime:
		return []Expr{e.Row, e.Previous, e.Time}
	case *TableTime:
		return []Expr{e.Previous, e.Effort}
	case *AtLeast:
		return []Expr{e.Value}
	}
	return nil
}

func statementOperands(node Node) []Expr {
	switch s := node.(type) {
	case *Let:
		return []Expr{s.Value}
	case *Assign:
		return []Expr{s.Target, s.Value}
	case *Schedule:
		return append([]Expr{s.Time, s.Priority}, Values(s.With)...)
	case *Cancel:
		return Values(s.Match)
	case *Call:
		return Values(s.With)
	case *Enter:
		return []Expr{s.List, s.Entity}
	case *Leave:
		return []Expr{s.List, s.Entity}
	case *Rerank:
		return []Expr{s.List, s.Entity, s.Rank}
	case *Destroy:
		return []Expr{s.Entity}
	case *Record:
		return []Expr{s.Target, s.Value}
	case *Print:
		return s.Text.values()
	case *If:
		return []Expr{s.Condition}
	case *While:
		return []Expr{s.Condition}
	case *For:
		return []Expr{s.Over}
	case *Assert:
		return append([]Expr{s.Condition}, s.Message.values()...)
	case *Wait:
		return []Expr{s.For, s.Until, s.In, s.Entity, s.Timeout}
	case *Request:
		return []Expr{s.Resource, s.Amount, s.Priority, s.Timeout}
	case *Release:
		return []Expr{s.Resource, s.Amount}
	case *Meet:
		return []Expr{s.Rendezvous, s.Key, s.Timeout}
	case *Interrupt:
		return Values(s.Match)
	case *Reprioritize:
		return append(Values(s.Match), s.Priority)
	case *Jockey:
		return []Expr{s.From, s.To}
	case *Launch:
		return Values(s.With)
	case *Vacate:
		return []Expr{s.Resource}
	case *Suspend:
		return statementOperands(s.Wait)
	}
	return nil
}

// Bodies returns the blocks of statements directly inside stmt.
func Bodies(stmt Stmt) [][]Stmt {
	switch s := stmt.(type) {
	case *Block:
		return [][]Stmt{s.Body}
	case *If:
		return [][]Stmt{s.Then, s.Else}
	case *While:
		return [][]Stmt{s.Body}
	case *For:
		return [][]Stmt{s.Body}
	case *Wait:
		return handlerBodies(s.OnTimeout, s.OnInterrupt)
	case *Request:
		return append([][]Stmt{s.Body}, handlerBodies(s.OnFull, s.OnTimeout, s.OnPreempt)...)
	case *Parallel:
		return handlerBodies(s.Branches...)
	case *Meet:
		return handlerBodies(s.Together, s.OnTimeout)
	}
	return nil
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
