package syntax

import (
	"crypto/sha256"
	"encoding/hex"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// Fingerprint hashes all that can change a model's results for given params.
// Results files hold it, so no release may change how it is worked out.
func Fingerprint(blocks []*Block) string {
	var text []byte
	for _, block := range blocks {
		if block.Keyword.Text != "scenario" && block.Keyword.Text != "test" {
			text = appendBlock(text, block)
		}
	}
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:12])
}

func appendBlock(text []byte, block *Block) []byte {
	text = append(text, block.Keyword.Text...)
	for _, label := range block.Labels {
		text = appendQuoted(text, strings.Join(strings.Fields(label.Text), " "))
	}
	text = append(text, '{')
	// In these three, description could be the name of a variable.
	assigns := block.Keyword.Text == "let" || block.Keyword.Text == "set" || block.Keyword.Text == "constants"
	for _, setting := range block.Settings {
		if setting.Name.Text != "description" || assigns {
			text = append(appendTokens(append(text, setting.Name.Text+"="...), setting.Value.Span().Text()), ';')
		}
	}
	for _, inner := range block.Blocks {
		text = appendBlock(text, inner)
	}
	return append(text, '}')
}

// appendTokens leaves out what only lays an expression out.
func appendTokens(text []byte, expression string) []byte {
	tokens, _ := hclsyntax.LexExpression([]byte(expression), "", hcl.InitialPos)
	for _, token := range tokens {
		switch token.Type {
		case hclsyntax.TokenComment, hclsyntax.TokenNewline, hclsyntax.TokenEOF:
		default:
			text = appendQuoted(text, string(token.Bytes))
		}
	}
	return text
}

// appendQuoted avoids strconv's own, which grows its buffer by no more than it needs and so takes quadratic time.
func appendQuoted(text []byte, word string) []byte {
	return append(text, strconv.QuoteToASCII(word)...)
}
