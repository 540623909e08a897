package syntax

import (
	"bytes"
	"strconv"

	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// HCL's parser recurses without a bound and works numbers out in full, but its
// lexer survives anything. So these limits are checked on the tokens.
const (
	maxNesting      = 250  // brackets, blocks and operators that the parser recurses on
	maxChain        = 2000 // the depth of an expression's tree
	maxNumberLength = 100
	maxExponent     = 999
)

var closers = map[hclsyntax.TokenType]hclsyntax.TokenType{
	hclsyntax.TokenOBrace:          hclsyntax.TokenCBrace,
	hclsyntax.TokenOBrack:          hclsyntax.TokenCBrack,
	hclsyntax.TokenOParen:          hclsyntax.TokenCParen,
	hclsyntax.TokenOQuote:          hclsyntax.TokenCQuote,
	hclsyntax.TokenOHeredoc:        hclsyntax.TokenCHeredoc,
	hclsyntax.TokenTemplateInterp:  hclsyntax.TokenTemplateSeqEnd,
	hclsyntax.TokenTemplateControl: hclsyntax.TokenTemplateSeqEnd,
}

// withinLimits reports whether the parser can be trusted with tokens, and if not, why.
func (p *parser) withinLimits(tokens hclsyntax.Tokens) bool {
	type bracket struct {
		closer hclsyntax.TokenType
		depth  int // just inside it
	}
	open := []bracket{{closer: hclsyntax.TokenNil}}
	depth, previous := 0, hclsyntax.TokenNil
	for _, token := range tokens {
		innermost := open[len(open)-1]
		kind := token.Type
		switch {
		case kind == hclsyntax.TokenNewline || kind == hclsyntax.TokenComment:
			continue
		case kind == hclsyntax.TokenTemplateControl:
			p.report.Error(p.span(token.Range), "a text cannot have `%{…}` directives", "Put a value in `${…}`, or write `%%{` for these two characters.")
			return false
		case kind == hclsyntax.TokenNumberLit && isHuge(token.Bytes):
			p.report.Error(p.span(token.Range), "this number is out of range or too long", "A float has about 17 digits, and lies between 1e-308 and 1e308.")
			return false
		case closers[kind] != 0:
			depth++
			open = append(open, bracket{closers[kind], depth})
		case kind == innermost.closer && len(open) > 1:
			open = open[:len(open)-1]
			depth = innermost.depth - 1
			if previous == hclsyntax.TokenStar {
				depth++ // what follows [*] is parsed inside it
			}
		case kind == hclsyntax.TokenComma || kind == hclsyntax.TokenEqual:
			depth = innermost.depth
		case kind == hclsyntax.TokenQuestion, isPrefix(kind) && isPrefix(previous):
			depth++
		}
		if depth > maxNesting {
			p.report.Error(p.span(token.Range), "this is nested more than "+strconv.Itoa(maxNesting)+" deep", "Look for brackets that are never closed, or split it up with `let` or a function.")
			return false
		}
		previous = token.Type
	}
	return true
}

func isPrefix(kind hclsyntax.TokenType) bool {
	return kind == hclsyntax.TokenBang || kind == hclsyntax.TokenMinus
}

func isHuge(number []byte) bool {
	if len(number) > maxNumberLength {
		return true
	}
	e := bytes.LastIndexAny(number, "eE")
	if e < 0 {
		return false
	}
	// On overflow Atoi gives the nearest int, which is as good.
	exponent, _ := strconv.Atoi(string(number[e+1:]))
	return exponent > maxExponent || exponent < -maxExponent
}
