package schema

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	codeSpan = regexp.MustCompile("`[^`\n]+`")
	word     = regexp.MustCompile(`\w+`)
)

func codeWords(text string) []string {
	return word.FindAllString(strings.Join(codeSpan.FindAllString(text, -1), " "), -1)
}

func TestManualNamesEveryBlockAndSetting(t *testing.T) {
	manual, err := os.ReadFile("../../docs/language.md")
	if err != nil {
		t.Fatal(err)
	}
	// A word counts for a block only in a paragraph or a table's row that also names the block.
	beside := map[string][]string{}
	for _, passage := range regexp.MustCompile(`\n\n|\n\|`).Split(string(manual), -1) {
		words := codeWords(passage)
		for _, keyword := range words {
			beside[keyword] = append(beside[keyword], words...)
		}
	}
	var check func(blocks []*Block)
	check = func(blocks []*Block) {
		for _, block := range blocks {
			for _, name := range slices.Concat([]string{block.Keyword}, block.SettingNames(), Keywords(block.Inner)) {
				if name != "description" && !slices.Contains(beside[block.Keyword], name) {
					t.Errorf("docs/language.md does not name `%s` with `%s`", name, block.Keyword)
				}
			}
			check(block.Inner)
		}
	}
	check(slices.Concat(Declarations, Statements))
}
