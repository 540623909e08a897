package fit

import (
	"errors"
	"regexp"
	"strings"
)

// The reader's messages speak of a model's blocks and settings, where here there are flags.
var settingInMessage = regexp.MustCompile(`\b(separator|decimal|date_order|lengths|encoding|totals) = ("[^"]*")`)

var blocksInMessage = strings.NewReplacer(
	" in the input block", "",
	", or give it the type float", "",
	"the input declares", "its other rows have",
	"one cell for each column block", "as many cells",
)

func flagFor(setting string) string { return "-" + strings.ReplaceAll(setting, "_", "-") }

func inFlags(message string) string {
	return settingInMessage.ReplaceAllStringFunc(blocksInMessage.Replace(message), func(match string) string {
		setting, value, _ := strings.Cut(match, " = ")
		return flagFor(setting) + " " + value
	})
}

func explainWithFlags(file string, err error) error {
	if rest, ok := strings.CutPrefix(err.Error(), file); ok {
		return errors.New(file + inFlags(rest))
	}
	return err
}
