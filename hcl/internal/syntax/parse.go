package syntax

import (
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/desgen/desgen/hcl/internal/source"
)

type parser struct {
	file   *source.File
	report *source.Report

	depth   int
	tooDeep bool
}

// Parse returns the top-level blocks of a file.
func Parse(file *source.File, _ func(string) bool, report *source.Report) (blocks []*Block, ok bool) {
	p := &parser{file: file, report: report}
	text := []byte(file.Text)
	tokens, _ := hclsyntax.LexConfig(text, "", hcl.InitialPos)
	if !p.withinLimits(tokens) {
		return nil, false
	}
	parsed, problems := hclsyntax.ParseConfig(text, "", hcl.InitialPos)
	if problems.HasErrors() {
		report.Error(p.span(*problems[0].Subject), problems[0].Summary, problems[0].Detail)
		return nil, false
	}
	for _, block := range parsed.Body.(*hclsyntax.Body).Blocks {
		blocks = append(blocks, p.block(block))
	}
	return blocks, true
}

// Reference parses a label such as "lines[i]" or "c.items" as an expression.
func Reference(label Word, report *source.Report) Expr {
	p := &parser{file: label.At.File, report: report}
	at := label.At
	if strings.HasPrefix(at.Text(), `"`) {
		at = p.file.Span(at.Start+1, at.End-1)
	}
	if IsName(label.Text) {
		return NameOf(Word{label.Text, at})
	}
	text := []byte(at.Text())
	tokens, _ := hclsyntax.LexExpression(text, "", startAt(at.Start))
	if !p.withinLimits(tokens) {
		return &Bad{Node{at}}
	}
	parsed, problems := hclsyntax.ParseExpression(text, "", startAt(at.Start))
	if problems.HasErrors() {
		return p.bad(label.At, "the label "+source.Quote(label.Text)+" is not a reference", `Write it like "line", "lines[i]" or "c.items".`)
	}
	return p.root(parsed)
}

// IsName reports whether text can be written bare in an expression.
func IsName(text string) bool {
	return !strings.HasPrefix(text, "\ufeff") && hclsyntax.ValidIdentifier(text)
}

func (p *parser) span(r hcl.Range) source.Span { return p.file.Span(r.Start.Byte, r.End.Byte) }

// startAt makes HCL count bytes from offset. Its lines and columns are never used.
func startAt(offset int) hcl.Pos { return hcl.Pos{Line: 1, Column: 1, Byte: offset} }
