package syntax

import (
	"slices"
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

// Parse returns the top-level blocks of a file, which it adds to the report's.
// After a syntax error they are what could be made out, and ok says whether
// that is enough to check the model without false alarms.
func Parse(file *source.File, report *source.Report) (blocks []*Block, ok bool) {
	p := &parser{file: file, report: report}
	if at := strings.IndexByte(file.Text, 0); at >= 0 {
		report.Error(file.Span(at, at+1), "this is not a text file", "Save the model as plain text.")
		return nil, false
	}
	tokens := p.lex()
	if p.retype(tokens) {
		tokens = p.lex()
	}
	report.Files = append(report.Files, p.file)
	if !p.closesQuotes(tokens) || !p.withinLimits(tokens) {
		return nil, false
	}

	// HCL alone decides what is valid, but it says little after its first error.
	parsed, problems := hclsyntax.ParseConfig([]byte(p.file.Text), "", hcl.InitialPos)
	if problems.HasErrors() {
		before := report.Errors()
		blocks, ok = p.salvage(tokens)
		if report.Errors() == before {
			p.passOn(problems[0], p.file.Span(0, 0))
			return nil, false
		}
		return blocks, ok
	}
	body := parsed.Body.(*hclsyntax.Body)
	for _, setting := range p.settings(body) {
		blocks = append(blocks, p.straySetting(setting))
	}
	for _, block := range body.Blocks {
		blocks = append(blocks, p.block(block))
	}
	slices.SortFunc(blocks, func(a, b *Block) int { return a.Keyword.At.Compare(b.Keyword.At) })
	return blocks, true
}

func (p *parser) lex() hclsyntax.Tokens {
	tokens, _ := hclsyntax.LexConfig([]byte(p.file.Text), "", hcl.InitialPos)
	return tokens
}

// straySetting reports a setting at the top level, and returns a broken block that declares its name.
func (p *parser) straySetting(setting Setting) *Block {
	name := setting.Name
	p.report.Error(name.At, source.Quote(name.Text)+" is set outside any block",
		"Move it into the block that it belongs to. A value of your own goes in `constants { … }` or a `param`.")
	return &Block{Keyword: Word{At: name.At}, Labels: []Word{name}, Broken: true}
}

// passOn reports an error in HCL's own words.
func (p *parser) passOn(problem *hcl.Diagnostic, at source.Span) {
	if problem.Subject != nil {
		at = p.span(*problem.Subject)
	}
	p.report.Error(at, strings.ToLower(problem.Summary), strings.Join(strings.Fields(problem.Detail), " "))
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
