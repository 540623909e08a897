package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/desgen/desgen/hcl/internal/source"
)

const curlyQuotes = "“”„‘’«»"

// lookalike is a character that a word processor, a web page or a habit puts for one of HCL's.
type lookalike struct{ name, plain string }

var lookalikes = map[rune]lookalike{
	'\u00a0': {"a non-breaking space", " "}, '\u202f': {"a narrow non-breaking space", " "},
	'\u200b': {"a zero-width space", " "}, '\ufeff': {"a byte-order mark", " "},
	'–': {"a dash", "-"}, '—': {"a dash", "-"}, '−': {"a typographic minus", "-"},
	'×': {"a multiplication sign", "*"}, '÷': {"a division sign", "/"},
	'≤': {"a typographic sign", "<="}, '≥': {"a typographic sign", ">="}, '≠': {"a typographic sign", "!="},
	'\'': {"a single quote", `"`},
}

func lookalikeOf(r rune) (lookalike, bool) {
	known, ok := lookalikes[r]
	switch {
	case ok:
		return known, true
	case strings.ContainsRune(curlyQuotes, r):
		return lookalike{"a curly quote", `"`}, true
	case unicode.IsSpace(r) || unicode.Is(unicode.Cf, r):
		return lookalike{"an unusual space", " "}, true
	}
	return lookalike{}, false
}

// retype reports the lookalikes outside texts and comments, once for each line.
// If there are any, it goes on with a file that has the plain characters.
func (p *parser) retype(tokens hclsyntax.Tokens) bool {
	text := p.file.Text
	var plain strings.Builder
	done := 0
	reportedOn := map[lookalike]int{}
	for _, token := range tokens {
		if token.Type != hclsyntax.TokenInvalid && token.Type != hclsyntax.TokenApostrophe || token.Range.Start.Byte < done {
			continue
		}
		at := p.span(token.Range)
		r, size := utf8.DecodeRuneInString(text[at.Start:])
		found, ok := lookalikeOf(r)
		if !ok {
			continue
		}
		if line := at.Pos().Line; reportedOn[found] != line {
			reportedOn[found] = line
			mend := "Type " + source.Quote(found.plain) + " in its place."
			if found.plain == " " {
				mend = "Delete it, or type a plain space in its place."
			}
			p.report.Error(at, fmt.Sprintf("this is %s (%U)", found.name, r), mend)
		}
		plain.WriteString(text[done:at.Start] + found.plain)
		done = at.Start + size
		if found.plain != `"` {
			continue
		}
		if length := strings.IndexAny(text[done:], curlyQuotes+"'\"\n"); length >= 0 && text[done+length] != '\n' {
			_, size := utf8.DecodeRuneInString(text[done+length:])
			plain.WriteString(text[done:done+length] + `"`)
			done += length + size
		}
	}
	if done > 0 {
		p.file = source.NewFile(p.file.Path, plain.String()+text[done:], p.file.Order)
	}
	return done > 0
}

// closesQuotes reports a text that runs past the end of its line. After it, the lexer takes code for text and text for code.
func (p *parser) closesQuotes(tokens hclsyntax.Tokens) bool {
	var open []source.Span
	for _, token := range tokens {
		kind := token.Type
		switch {
		case kind == hclsyntax.TokenOQuote:
			open = append(open, p.span(token.Range))
		case len(open) == 0:
		case kind == hclsyntax.TokenCQuote:
			open = open[:len(open)-1]
		case kind == hclsyntax.TokenQuotedNewline || kind == hclsyntax.TokenEOF:
			p.unclosedQuote(open[0])
			return false
		}
	}
	return true
}

func (p *parser) unclosedQuote(at source.Span) {
	rest, _, _ := strings.Cut(p.file.Text[at.Start:], "\n")
	if i := strings.IndexAny(rest, curlyQuotes); i >= 0 {
		r, size := utf8.DecodeRuneInString(rest[i:])
		p.report.Error(p.file.Span(at.Start+i, at.Start+i+size), fmt.Sprintf("this is a curly quote (%U)", r), "Type `\"` in its place.")
		return
	}
	p.report.Error(at, "this `\"` has no partner on its line", "Add the missing `\"`, and close every `${` with `}`. A text of several lines goes between `<<EOT` and `EOT`.")
}
