package syntax

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/desgen/desgen/hcl/internal/source"
)

var operators = map[*hclsyntax.Operation]string{
	hclsyntax.OpLogicalOr: "||", hclsyntax.OpLogicalAnd: "&&", hclsyntax.OpLogicalNot: "!",
	hclsyntax.OpEqual: "==", hclsyntax.OpNotEqual: "!=",
	hclsyntax.OpGreaterThan: ">", hclsyntax.OpGreaterThanOrEqual: ">=",
	hclsyntax.OpLessThan: "<", hclsyntax.OpLessThanOrEqual: "<=",
	hclsyntax.OpAdd: "+", hclsyntax.OpSubtract: "-", hclsyntax.OpNegate: "-",
	hclsyntax.OpMultiply: "*", hclsyntax.OpDivide: "/", hclsyntax.OpModulo: "%",
}

func (p *parser) block(from *hclsyntax.Block) *Block {
	block := &Block{Keyword: Word{from.Type, p.span(from.TypeRange)}, Settings: p.settings(from.Body)}
	for i, label := range from.Labels {
		block.Labels = append(block.Labels, Word{label, p.span(from.LabelRanges[i])})
	}
	for _, inner := range from.Body.Blocks {
		block.Blocks = append(block.Blocks, p.block(inner))
	}
	return block
}

func (p *parser) settings(body *hclsyntax.Body) []Setting {
	var settings []Setting
	for name, attribute := range body.Attributes {
		settings = append(settings, Setting{Word{name, p.span(attribute.NameRange)}, p.root(attribute.Expr)})
	}
	slices.SortFunc(settings, func(a, b Setting) int { return a.Name.At.Compare(b.Name.At) })
	return settings
}

// root converts a whole expression. A long chain such as 1 + 1 + … is as deep as it is long.
func (p *parser) root(from hclsyntax.Expression) Expr {
	p.tooDeep = false
	converted := p.expr(from)
	if p.tooDeep {
		return p.bad(converted.Span(), "this expression is too long: it has a chain of more than "+strconv.Itoa(maxChain)+" terms", "Split it up with `let`, or add up an array with `sum`.")
	}
	return converted
}

func (p *parser) bad(at source.Span, summary, mend string) Expr {
	p.report.Error(at, summary, mend)
	return &Bad{Node{at}}
}

func (p *parser) exprs(from []hclsyntax.Expression) []Expr {
	converted := make([]Expr, len(from))
	for i, e := range from {
		converted[i] = p.expr(e)
	}
	return converted
}

func (p *parser) expr(from hclsyntax.Expression) Expr {
	if from == nil {
		return nil
	}
	node := Node{p.span(from.Range())}
	p.depth++
	if p.depth > maxChain {
		p.tooDeep = true
		from = nil
	}
	defer func() { p.depth-- }()

	switch e := from.(type) {
	case nil:
		return &Bad{node}
	case *hclsyntax.ParenthesesExpr:
		return p.expr(e.Expression)
	case *hclsyntax.LiteralValueExpr:
		return literal(e.Val, node)
	case *hclsyntax.ScopeTraversalExpr:
		return p.traverse(&Name{Node{p.span(e.Traversal[0].SourceRange())}, e.Traversal.RootName()}, e.Traversal[1:])
	case *hclsyntax.RelativeTraversalExpr:
		return p.traverse(p.expr(e.Source), e.Traversal)
	case *hclsyntax.IndexExpr:
		return &Index{node, p.expr(e.Collection), p.expr(e.Key)}
	case *hclsyntax.FunctionCallExpr:
		if e.ExpandFinal {
			return p.bad(node.At, "arguments cannot be spread with `...`", "Leave it out: `min`, `max` and `sum` take an array as it is.")
		}
		return &Call{node, Word{e.Name, p.span(e.NameRange)}, p.exprs(e.Args)}
	case *hclsyntax.UnaryOpExpr:
		return &Unary{node, operators[e.Op], p.expr(e.Val)}
	case *hclsyntax.BinaryOpExpr:
		return &Binary{node, operators[e.Op], p.expr(e.LHS), p.expr(e.RHS)}
	case *hclsyntax.ConditionalExpr:
		return &Choice{node, p.expr(e.Condition), p.expr(e.TrueResult), p.expr(e.FalseResult)}
	case *hclsyntax.TupleConsExpr:
		return &Array{node, p.exprs(e.Exprs)}
	case *hclsyntax.ObjectConsExpr:
		return p.object(e, node)
	case *hclsyntax.ForExpr:
		return p.comprehension(e, node)
	case *hclsyntax.SplatExpr:
		return &Splat{node, p.expr(e.Source), p.expr(e.Each)}
	case *hclsyntax.AnonSymbolExpr:
		return &SplatItem{node}
	case *hclsyntax.TemplateWrapExpr:
		return &String{node, []Part{{Value: p.expr(e.Wrapped)}}}
	case *hclsyntax.TemplateExpr:
		return p.template(e, node)
	}
	return p.bad(node.At, "a model cannot have this kind of expression", "In a text, put each value in `${…}`.")
}

func literal(value cty.Value, node Node) Expr {
	switch {
	case value.IsNull():
		return &Null{node}
	case value.Type() == cty.Bool:
		return &Bool{node, value.True()}
	case value.Type() == cty.String:
		return &String{node, []Part{{Literal: value.AsString()}}}
	}
	return &Number{node, node.At.Text()}
}

func (p *parser) traverse(of Expr, steps hcl.Traversal) Expr {
	if p.depth+len(steps) > maxChain {
		p.tooDeep = true
		return of
	}
	for _, step := range steps {
		at := p.span(step.SourceRange())
		node := Node{of.Span().To(at)}
		switch step := step.(type) {
		case hcl.TraverseAttr:
			of = &Dot{node, of, Word{step.Name, p.file.Span(at.End-len(step.Name), at.End)}}
		case hcl.TraverseIndex:
			of = &Index{node, of, literal(step.Key, Node{p.key(at)})}
		}
	}
	return of
}

// key finds the literal in the step [key] or .key, of which HCL keeps only the value.
func (p *parser) key(step source.Span) source.Span {
	tokens, _ := hclsyntax.LexExpression([]byte(step.Text()), "", startAt(step.Start))
	for _, token := range tokens {
		if token.Type == hclsyntax.TokenNumberLit || token.Type == hclsyntax.TokenIdent {
			return p.span(token.Range)
		}
	}
	return step
}

func (p *parser) object(from *hclsyntax.ObjectConsExpr, node Node) Expr {
	object := &Object{Node: node}
	seen := map[string]bool{}
	for _, item := range from.Items {
		at := p.span(item.KeyExpr.Range())
		name := strings.Trim(at.Text(), `"`)
		switch {
		case !IsName(name):
			return p.bad(at, source.Quote(at.Text())+" is not a name", "Write `{ name = value }`.")
		case seen[name]:
			p.report.Error(at, source.Quote(name)+" is given twice", "Remove one of the two.")
		default:
			seen[name] = true
			object.Items = append(object.Items, Setting{Word{name, at}, p.expr(item.ValueExpr)})
		}
	}
	return object
}

func (p *parser) comprehension(from *hclsyntax.ForExpr, node Node) Expr {
	if from.KeyExpr != nil {
		return p.bad(node.At, "a `for` expression can only make an array", "Write `[for x in xs : value]`.")
	}
	// HCL keeps no places for the variables, so they are looked for in turn.
	next := node.At.Start
	find := func(name string) Word {
		next += max(0, strings.Index(p.file.Text[next:node.At.End], name))
		word := Word{name, p.file.Span(next, next+len(name))}
		next = min(word.At.End, node.At.End)
		return word
	}
	find("for")
	return &For{node, find(from.KeyVar), find(from.ValVar), p.expr(from.CollExpr), p.expr(from.ValExpr), p.expr(from.CondExpr)}
}

func (p *parser) template(from *hclsyntax.TemplateExpr, node Node) Expr {
	text := &String{Node: node}
	for _, part := range from.Parts {
		converted := p.expr(part)
		if inner, ok := converted.(*String); ok {
			text.Parts = append(text.Parts, inner.Parts...)
		} else {
			text.Parts = append(text.Parts, Part{Value: converted})
		}
	}
	return text
}
