package syntax

import (
	"bytes"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"

	"github.com/desgen/desgen/hcl/internal/source"
)

// Layout spaces a text that Parse accepts in HCL's standard way, and ends its last line.
func Layout(text []byte) []byte {
	return hclwrite.Format([]byte(withLastLineEnded(string(text))))
}

func withLastLineEnded(text string) string {
	text = strings.TrimRight(text, " \t")
	if text == "" || strings.HasSuffix(text, "\n") {
		return text
	}
	return text + "\n"
}

// CheckSame reports where laidOut no longer says what file does. HCL's layout can join two tokens into one.
func CheckSame(file *source.File, laidOut string, report *source.Report) {
	const summary, mend = "formatting would change what this means", "Write it another way, such as with brackets. The file is left as it was."
	before, _ := hclsyntax.LexConfig([]byte(withLastLineEnded(file.Text)), "", hcl.InitialPos)
	after, _ := hclsyntax.LexConfig([]byte(laidOut), "", hcl.InitialPos)
	for i, token := range before {
		// Both end with TokenEOF, so a difference comes before either runs out.
		if token.Type != after[i].Type || !bytes.Equal(token.Bytes, after[i].Bytes) {
			report.Error(file.Span(token.Range.Start.Byte, token.Range.End.Byte), summary, mend)
			return
		}
	}
	if _, problems := hclsyntax.ParseConfig([]byte(laidOut), "", hcl.InitialPos); problems.HasErrors() {
		report.Error(file.Span(0, 0), summary, mend)
	}
}
