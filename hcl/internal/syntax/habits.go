package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/desgen/desgen/hcl/internal/source"
)

const wrapInParentheses = "To go over several lines, put the whole expression in `( … )`."

// foreign maps the operators of other languages to ours.
var foreign = map[string]string{
	"and": "a && b", "&": "a && b", "or": "a || b", "|": "a || b", "not": "!a", "~": "!a",
	"^": "pow(a, b)", "**": "pow(a, b)", "mod": "a % b", "div": "div(a, b)",
	"=": "a == b", "===": "a == b", "<>": "a != b", "=<": "a <= b", "=>": "a >= b", "..": "range(a, b)",
}

func isOperator(token hclsyntax.Token) bool {
	return token.Type != hclsyntax.TokenQuotedLit && slices.Contains(strings.Fields("+ - * / % && || ! ? : == != < <= > >="), string(token.Bytes))
}

func endsOperand(token hclsyntax.Token) bool {
	switch token.Type {
	case hclsyntax.TokenIdent, hclsyntax.TokenNumberLit, hclsyntax.TokenCParen, hclsyntax.TokenCBrack, hclsyntax.TokenCBrace, hclsyntax.TokenCQuote:
		return true
	}
	return false
}

// explainValue reports the first habit of another language in an expression that does not parse, if it has one.
func (p *parser) explainValue(tokens hclsyntax.Tokens) bool {
	braces, brackets := 0, 0
	for i, token := range tokens {
		switch token.Type {
		case hclsyntax.TokenQuotedLit, hclsyntax.TokenStringLit:
			continue
		case hclsyntax.TokenOBrack, hclsyntax.TokenOParen:
			brackets++
		case hclsyntax.TokenCBrack, hclsyntax.TokenCParen:
			brackets--
		}
		braces += openBraces(tokens[i : i+1])
		if p.explainOperator(tokens, i, braces > 0) || p.explainOperand(tokens, i, braces+brackets > 0) {
			return true
		}
	}
	last := tokens[len(tokens)-1]
	switch {
	case isOperator(last):
		p.report.Error(p.span(last.Range), "nothing follows this "+source.Quote(string(last.Bytes))+" on its line", wrapInParentheses)
	case brackets < 0:
		p.report.Error(p.spanOf(tokens), "this closes more brackets than it opens", "Remove the one too many.")
	default:
		return false
	}
	return true
}

func (p *parser) explainOperator(tokens hclsyntax.Tokens, i int, inBraces bool) bool {
	between := i > 0 && endsOperand(tokens[i-1])
	// The lexer splits operators that it does not know, so two tokens are tried before one.
	for end := min(i+2, len(tokens)); end > i; end-- {
		at := p.spanOf(tokens[i:end])
		text := at.Text()
		ours, ok := foreign[strings.ToLower(text)]
		isPrefix := ours == "!a" && i+1 < len(tokens) && !isOperator(tokens[i+1])
		if ok && (between || isPrefix) && (text != "=" || !inBraces) {
			p.report.Error(at, "there is no operator "+source.Quote(text), "Write "+source.Quote(ours)+".")
			return true
		}
	}
	return false
}

func (p *parser) explainOperand(tokens hclsyntax.Tokens, i int, inBrackets bool) bool {
	token, at := tokens[i], p.span(tokens[i].Range)
	var before, after hclsyntax.Token
	if i > 0 {
		before = tokens[i-1]
	}
	if i+1 < len(tokens) {
		after = tokens[i+1]
	}
	afterNumber, beforeNumber := before.Type == hclsyntax.TokenNumberLit, after.Type == hclsyntax.TokenNumberLit
	switch {
	case p.explainCharacter(token):
	case token.Type == hclsyntax.TokenDot && beforeNumber && !endsOperand(before):
		p.report.Error(at, "a number needs a digit before its point", "Write "+source.Quote("0."+string(after.Bytes))+".")
	case token.Type == hclsyntax.TokenDot && afterNumber && after.Type != hclsyntax.TokenIdent:
		p.report.Error(at, "a number needs a digit after its point", "Write "+source.Quote(string(before.Bytes)+".0")+".")
	case token.Type == hclsyntax.TokenComma && !inBrackets:
		p.report.Error(at, "a value cannot have a bare comma", "A number has a point and no separators, as in `1000.5`. An array goes in `[ … ]`.")
	case token.Type == hclsyntax.TokenPlus && !endsOperand(before):
		p.report.Error(at, "nothing comes before this `+`", "Remove it.")
	case token.Type != hclsyntax.TokenIdent || inBrackets && !afterNumber || slices.Contains([]string{"for", "in"}, at.Text()):
		return false
	case at.Text() == "if":
		if inBrackets {
			return false
		}
		p.report.Error(at, "an expression cannot have `if`", "Write `condition ? a : b`.")
	case afterNumber:
		p.report.Error(at, source.Quote(at.Text())+" cannot follow a number", "Numbers have no units or separators. To multiply, write `*`.")
	case endsOperand(before):
		p.report.Error(at, "an operator is missing before "+source.Quote(at.Text()), "Add one. A name has no spaces, and a text goes in quotes.")
	default:
		return false
	}
	return true
}

func (p *parser) explainCharacter(token hclsyntax.Token) bool {
	if token.Type != hclsyntax.TokenInvalid && token.Type != hclsyntax.TokenBacktick && token.Type != hclsyntax.TokenBadUTF8 {
		return false
	}
	r, _ := utf8.DecodeRune(token.Bytes)
	mend := "Remove it. Only a text in quotes or a comment can have it."
	switch r {
	case '$':
		mend = "Outside quotes, write the expression as it is, without `${…}`."
	case '\\':
		mend = wrapInParentheses
	case '∞':
		mend = "Write `infinity`."
	}
	p.report.Error(p.span(token.Range), fmt.Sprintf("the character %#U cannot stand here", r), mend)
	return true
}

// explainLine reports a line that is neither a setting nor the start of a block.
func (p *parser) explainLine(line hclsyntax.Tokens) {
	if slices.ContainsFunc(line[:min(2, len(line))], p.explainCharacter) {
		return
	}
	at := p.spanOf(line)
	summary, mend := lineHabit(string(line[0].Bytes), at.Text())
	if summary == "" {
		summary, mend = "this is neither a setting nor a block", "A setting is `name = value`, a block is `keyword \"label\" { … }`, and a comment starts with `#`."
	}
	if isOperator(line[0]) && !strings.HasPrefix(at.Text(), "/*") && !strings.HasPrefix(at.Text(), "--") {
		summary, mend = "a line cannot start with an operator", wrapInParentheses
	}
	p.report.Error(at, summary, mend)
}

// lineHabit knows the statements of other languages by their first word and their text.
func lineHabit(first, text string) (summary, mend string) {
	rest := strings.TrimSpace(text[len(first):])
	target, value, assigns := strings.Cut(text, "=")
	target, value = strings.TrimSpace(target), strings.TrimSpace(value)
	switch {
	case strings.HasPrefix(text, "/*"):
		return "this comment is never closed", "End it with `*/`."
	case !IsName(first):
	case first == "if" || first == "while" || first == "else":
		condition := strings.Trim(strings.TrimPrefix(rest, "if "), " {:")
		return "the condition of " + source.Quote(first) + " goes inside its braces", "Write " + source.Quote(first+" {") + ", and on the next line " + source.Quote("condition = "+condition) + "."
	case first == "for" && !strings.HasPrefix(rest, ":"):
		return "what `for` runs over goes inside its braces", "Write `for \"i\" {`, and on the next line `in = range(n)`."
	case assigns && (first == "let" || first == "set") && !strings.HasPrefix(rest, `"`):
		return source.Quote(first) + " needs braces", "Write " + source.Quote(first+" { "+rest+" }") + "."
	case strings.HasPrefix(rest, ":"):
		return "a setting has `=`, not `:`", "Write " + source.Quote(first+" = "+strings.TrimLeft(rest, ":= ")) + "."
	case rest == "++":
		return "there is no operator `++`", "In a `set` block, write " + source.Quote(first+" = "+first+" + 1") + "."
	case assigns && strings.ContainsAny(target[len(target)-1:], "+-*/"):
		name, op := strings.TrimSpace(target[:len(target)-1]), target[len(target)-1:]
		return "there is no operator " + source.Quote(op+"="), "In a `set` block, write " + source.Quote(name+" = "+name+" "+op+" "+value) + "."
	case assigns && (strings.HasPrefix(rest, ".") || strings.HasPrefix(rest, "[")):
		return "only a plain name can stand before `=`", "Make it a statement of its own: " + source.Quote(`set "`+target+`" { to = `+value+" }") + "."
	case strings.ContainsAny(rest, ".[") && strings.Contains(rest, "{") && !strings.Contains(rest, `"`):
		label, _, _ := strings.Cut(rest, "{")
		return "this label needs quotes", "Write " + source.Quote(first+` "`+strings.TrimSpace(label)+`" {`) + "."
	}
	return "", ""
}
