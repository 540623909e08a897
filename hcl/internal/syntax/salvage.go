package syntax

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/internal/schema"
)

// salvager reads a file that HCL has refused. It forgives what it can
// understand, so that one run explains every mistake and checks the rest.
type salvager struct {
	*parser
	tokens      hclsyntax.Tokens // without comments; the last is the end of the file
	next        int
	given       map[settingOf]bool
	lacksBraces bool // the file has more { than }

	// These are about the current top-level block.
	damaged bool         // a line of it was skipped
	lost    bool         // its structure cannot be followed any further
	suspect *source.Span // the first { whose } is indented less than it
}

type settingOf struct {
	block *Block
	name  string
}

func (p *parser) salvage(tokens hclsyntax.Tokens) (blocks []*Block, ok bool) {
	s := &salvager{parser: p, tokens: withoutComments(tokens), given: map[settingOf]bool{}, lacksBraces: openBraces(tokens) > 0}
	ok = true
	for s.skipNewlines(); !s.at(hclsyntax.TokenEOF); s.skipNewlines() {
		if s.report.IsFull() {
			return nil, false
		}
		s.damaged, s.lost, s.suspect = false, false, nil
		start, top := s.next, &Block{}
		if s.at(hclsyntax.TokenCBrace) {
			s.giveUp(s.here(), "this `}` closes nothing", "Remove it, or one before it that closes its block too soon.")
		} else {
			s.item(top)
		}
		for s.lost && !s.at(hclsyntax.TokenEOF) && (s.next == start || !s.atDeclaration()) {
			s.next++
		}
		switch {
		case len(top.Settings) > 0:
			blocks = append(blocks, s.straySetting(top.Settings[0]))
		case len(top.Blocks) == 0:
			ok = false
		case s.damaged || s.lost:
			block := top.Blocks[0]
			blocks = append(blocks, &Block{Keyword: block.Keyword, Labels: block.Labels, Broken: true})
			ok = ok && (len(block.Labels) > 0 || block.Keyword.Text == "init") // else it declares who knows what
		default:
			blocks = append(blocks, top.Blocks[0])
		}
	}
	return blocks, ok
}

// withoutComments keeps the line end that a comment includes.
func withoutComments(tokens hclsyntax.Tokens) hclsyntax.Tokens {
	var kept hclsyntax.Tokens
	for _, token := range tokens {
		if token.Type == hclsyntax.TokenComment {
			if token.Bytes[len(token.Bytes)-1] != '\n' {
				continue
			}
			token.Type = hclsyntax.TokenNewline
		}
		kept = append(kept, token)
	}
	return kept
}

// openBraces counts how many more { there are than }.
func openBraces(tokens hclsyntax.Tokens) int {
	open := 0
	for _, token := range tokens {
		switch token.Type {
		case hclsyntax.TokenOBrace:
			open++
		case hclsyntax.TokenCBrace:
			open--
		}
	}
	return open
}

func (s *salvager) peek(ahead int) hclsyntax.Token {
	return s.tokens[min(s.next+ahead, len(s.tokens)-1)]
}

func (s *salvager) at(kinds ...hclsyntax.TokenType) bool {
	return slices.Contains(kinds, s.peek(0).Type)
}

func (s *salvager) atLineEnd() bool { return s.at(hclsyntax.TokenNewline, hclsyntax.TokenEOF) }

func (s *salvager) atLineStart() bool {
	return s.next == 0 || s.tokens[s.next-1].Type == hclsyntax.TokenNewline
}

func (s *salvager) atDeclaration() bool {
	following := s.peek(1).Type
	return s.atLineStart() && s.at(hclsyntax.TokenIdent) && schema.IsDeclaration(string(s.peek(0).Bytes)) &&
		(following == hclsyntax.TokenOQuote || following == hclsyntax.TokenOBrace)
}

func (s *salvager) here() source.Span { return s.span(s.peek(0).Range) }

func (s *salvager) word() Word {
	at := s.here()
	s.next++
	return Word{at.Text(), at}
}

func (s *salvager) skipNewlines() {
	for s.at(hclsyntax.TokenNewline) {
		s.next++
	}
}

func (s *salvager) giveUp(at source.Span, summary, mend string) {
	s.report.Error(at, summary, mend)
	s.lost = true
}

// item reads a setting or a block into parent.
func (s *salvager) item(parent *Block) {
	start := s.next
	switch {
	case !s.at(hclsyntax.TokenIdent):
		s.skipLine(start)
	case s.peek(1).Type == hclsyntax.TokenEqual:
		name := s.word()
		s.next++
		value := s.value(name)
		if s.given[settingOf{parent, name.Text}] {
			s.report.Error(name.At, source.Quote(name.Text)+" is set twice in one block", "Remove one of the two. To change a variable twice, use two blocks.")
			return
		}
		s.given[settingOf{parent, name.Text}] = true
		parent.Settings = append(parent.Settings, Setting{name, value})
	default:
		block := &Block{Keyword: s.word()}
		parent.Blocks = append(parent.Blocks, block)
		if s.labels(block) && s.opening(block, start) {
			s.body(block)
		}
	}
}

// labels reports whether the labels of a block could be read.
func (s *salvager) labels(block *Block) bool {
	for s.at(hclsyntax.TokenIdent, hclsyntax.TokenOQuote) {
		if s.at(hclsyntax.TokenIdent) {
			block.Labels = append(block.Labels, s.word())
			continue
		}
		open := s.word().At
		for s.at(hclsyntax.TokenQuotedLit) {
			s.next++
		}
		if !s.at(hclsyntax.TokenCQuote) {
			s.giveUp(s.here(), "a label cannot have `${…}`", "A label is read as an expression already: write \"lines[i]\".")
			return false
		}
		at := open.To(s.word().At)
		block.Labels = append(block.Labels, Word{strings.Trim(at.Text(), `"`), at})
	}
	return true
}

// opening reports whether a block, whose first token is start, has a { and stops there.
func (s *salvager) opening(block *Block, start int) bool {
	head := block.Keyword.At.To(s.span(s.tokens[s.next-1].Range))
	end := s.next
	switch {
	case s.at(hclsyntax.TokenOBrace):
		return true
	case s.atLineEnd() || s.at(hclsyntax.TokenCBrace):
		s.skipNewlines()
		if s.at(hclsyntax.TokenOBrace) {
			s.report.Error(s.here(), "this `{` must be on the line of "+source.Quote(head.Text()), "Move it up.")
			return true
		}
		s.next, s.damaged = end, true
		s.report.Error(head, source.Quote(head.Text())+" is neither a setting nor a block",
			"A block has braces even when it is empty: "+source.Quote(head.Text()+" {}")+". A setting has `=`, and a comment starts with `#`.")
		s.lost = openBraces(s.tokens) < 0
	default:
		s.skipLine(start)
	}
	return false
}

// skipLine explains a line that is neither a setting nor a block. If it opens a block, that is read too.
func (s *salvager) skipLine(start int) {
	s.next, s.damaged = start, true
	for open := 0; !s.atLineEnd() && (open > 0 || !s.at(hclsyntax.TokenCBrace)); s.next++ {
		open += openBraces(s.tokens[s.next : s.next+1])
	}
	line := s.tokens[start:s.next]
	s.explainLine(line)
	open := openBraces(line)
	switch {
	case open == 1 && line[len(line)-1].Type == hclsyntax.TokenOBrace:
		s.next--
		s.body(&Block{})
	case open != 0 || len(line) > 1 && line[0].Type == hclsyntax.TokenSlash && line[1].Type == hclsyntax.TokenStar:
		s.lost = true
	}
}

// body reads from a block's { to the end of the line of its }.
func (s *salvager) body(block *Block) {
	open := s.word().At
	// A block whose { does not end its line may have just one setting, and must end there.
	short, items := !s.atLineEnd(), 0
	var breach *source.Span
	for ; !s.lost && !s.report.IsFull(); items++ {
		s.skipNewlines()
		if s.at(hclsyntax.TokenCBrace) {
			break
		}
		if s.at(hclsyntax.TokenEOF) || s.lacksBraces && s.atDeclaration() {
			if s.suspect != nil {
				open = *s.suspect
			}
			s.giveUp(open, "this `{` is never closed", "Add the `}` that ends its block.")
			return
		}
		first, blocks, errors := s.here(), len(block.Blocks), s.report.Errors()
		s.item(block)
		if short && breach == nil && (items > 0 || len(block.Blocks) > blocks) && (!s.damaged || s.report.Errors() == errors) {
			breach = &first
		}
		s.separator(short)
	}
	if s.lost || s.report.IsFull() {
		return
	}
	switch {
	case breach != nil:
		s.report.Error(*breach, "a one-line block can hold just one setting, and no block", "Start a new line after the `{`, for each setting or block inside it, and for the `}`.")
	case short && s.atLineStart() && s.lacksBraces && indent(s.here()) < indent(open):
		s.suspect = &open
	case short && s.atLineStart():
		s.report.Error(open, "a block that goes over several lines needs a new line after its `{`", "Move what follows the `{` down, or the `}` up.")
	case s.suspect == nil && s.atLineStart() && indent(s.here()) < indent(open):
		s.suspect = &open
	}
	s.next++
	if s.at(hclsyntax.TokenIdent) {
		keyword := source.Quote(s.here().Text())
		s.report.Error(s.here(), keyword+" must start its own line", "Start a new line between `}` and "+keyword+".")
	}
}

// separator checks what follows a setting or a block, in a block that may be short.
func (s *salvager) separator(short bool) {
	afterBlock := s.tokens[s.next-1].Type == hclsyntax.TokenCBrace
	switch {
	case s.lost:
	case s.at(hclsyntax.TokenComma, hclsyntax.TokenSemicolon):
		mark := s.word()
		if !short || s.at(hclsyntax.TokenCBrace) {
			s.report.Error(mark.At, "a setting or a block ends with its line, not with "+source.Quote(mark.Text), "Remove it, and start a new line for what follows.")
		}
	case short:
	case s.at(hclsyntax.TokenCBrace) && !s.damaged:
		s.report.Error(s.here(), "this `}` must be on a line of its own", "Start a new line before it.")
	case s.at(hclsyntax.TokenIdent) && !afterBlock:
		s.report.Error(s.here(), "a line can hold just one setting", "Start a new line before "+source.Quote(s.here().Text())+".")
	}
}

func indent(at source.Span) int {
	line := at.Pos().Text
	return len(line) - len(strings.TrimLeft(line, " \t"))
}

// value reads the expression of a setting.
func (s *salvager) value(name Word) Expr {
	start := s.next
	open := s.skipValue()
	tokens := s.tokens[start:s.next]
	switch {
	case len(open) > 0:
		at := s.span(open[len(open)-1].Range)
		s.giveUp(at, "this "+source.Quote(at.Text())+" is never closed", "Add what closes it. Brackets close in the reverse of the order in which they open.")
		return &Bad{Node{at}}
	case len(tokens) == 0:
		s.giveUp(name.At, source.Quote(name.Text)+" has no value", "A value starts on the line of its `=`.")
		return &Bad{Node{name.At}}
	}
	at := s.spanOf(tokens)
	// The newline ends a heredoc.
	parsed, problems := hclsyntax.ParseExpression([]byte(at.Text()+"\n"), "", startAt(at.Start))
	if !problems.HasErrors() {
		return s.root(parsed)
	}
	if !s.explainValue(tokens) {
		s.passOn(problems[0], at)
	}
	s.lost = s.atLineEnd() && isOperator(tokens[len(tokens)-1])
	return &Bad{Node{at}}
}

// skipValue goes to the end of a value, and returns the brackets that it leaves open.
func (s *salvager) skipValue() (open hclsyntax.Tokens) {
	for start := s.next; !s.at(hclsyntax.TokenEOF) && (len(open) > 0 || !s.atValueEnd(start)); s.next++ {
		last := len(open) - 1
		switch {
		case last >= 0 && s.at(closers[open[last].Type]):
			open = open[:last]
		case closers[s.peek(0).Type] != 0:
			open = append(open, s.peek(0))
		case last >= 0 && (s.at(hclsyntax.TokenCBrace, hclsyntax.TokenCBrack, hclsyntax.TokenCParen) || s.atDeclaration()):
			return open
		}
	}
	return open
}

// atValueEnd reports whether a value that began at the token start ends here, outside all brackets.
func (s *salvager) atValueEnd(start int) bool {
	if s.at(hclsyntax.TokenComma) {
		return s.peek(1).Type != hclsyntax.TokenNumberLit // a decimal comma is explained with its value
	}
	startsSetting := s.next > start && s.at(hclsyntax.TokenIdent) && s.peek(1).Type == hclsyntax.TokenEqual && endsOperand(s.tokens[s.next-1])
	return startsSetting || s.at(hclsyntax.TokenNewline, hclsyntax.TokenCBrace, hclsyntax.TokenSemicolon)
}

func (p *parser) spanOf(tokens hclsyntax.Tokens) source.Span {
	return p.span(tokens[0].Range).To(p.span(tokens[len(tokens)-1].Range))
}
