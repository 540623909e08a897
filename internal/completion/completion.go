// Package completion answers a shell's Tab for desgen's commands.
//
// Cobra writes the shells' scripts, but knows only flags with two dashes. So the
// words are read here, and what may come next is taken from each command's help.
package completion

import (
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/desgen/desgen/internal/starter"
)

// Shells are those that there is a script for.
var Shells = []string{"bash", "zsh", "fish", "powershell"}

// Attach makes the commands of root complete their flags and operands.
func Attach(root *cobra.Command) {
	for _, command := range root.Commands() {
		command.Flags().VisitAll(func(f *pflag.Flag) { f.Hidden = true })
		command.ValidArgsFunction = func(command *cobra.Command, before []string, word string) ([]string, cobra.ShellCompDirective) {
			found := complete(command, before, word)
			return found.words, found.directive
		}
	}
}

// answer is the candidates, each with any description after a tab, and what the shell is to do with them.
type answer struct {
	words     []string
	directive cobra.ShellCompDirective
}

var (
	nothing = answer{nil, cobra.ShellCompDirectiveNoFileComp}
	files   = answer{nil, cobra.ShellCompDirectiveDefault}
	folders = answer{nil, cobra.ShellCompDirectiveFilterDirs}
	models  = answer{[]string{"hcl"}, cobra.ShellCompDirectiveFilterFileExt}
)

// among offers the candidates that start with word.
func among(word string, candidates []string) answer {
	matching := slices.DeleteFunc(slices.Clone(candidates), func(c string) bool { return !strings.HasPrefix(c, word) })
	return answer{matching, cobra.ShellCompDirectiveNoFileComp}
}

// option is a flag as its help shows it. A switch has no operand.
type option struct {
	name, operand, meaning string
	// Only for a simulator's:
	choices []string
	block   string // the keyword of the blocks whose names it takes
}

func optionsOf(command *cobra.Command) (options []option) {
	command.Flags().VisitAll(func(f *pflag.Flag) {
		operand, meaning := pflag.UnquoteUsage(f)
		options = append(options, option{name: f.Name, operand: operand, meaning: meaning})
	})
	return options
}

// takingValue returns the option that word names, if the next word is its value.
func takingValue(options []option, word string) (option, bool) {
	i := slices.IndexFunc(options, func(o option) bool { return o.operand != "" && (word == "-"+o.name || word == "--"+o.name) })
	if i < 0 {
		return option{}, false
	}
	return options[i], true
}

func complete(command *cobra.Command, before []string, word string) answer {
	options := optionsOf(command)
	var operands []string
	for i := 0; i < len(before); i++ {
		switch o, takesValue := takingValue(options, before[i]); {
		case takesValue && i == len(before)-1:
			return o.values(word)
		case takesValue:
			i++
		case strings.HasPrefix(before[i], "-"):
		case command.Name() == "run":
			return afterModel(before[i], runOptions, before[i+1:], word)
		case command.Name() == "submit":
			return afterModel(before[i], simulatorOptions, before[i+1:], word)
		default:
			operands = append(operands, before[i])
		}
	}
	if strings.HasPrefix(word, "-") {
		return flagNames(options, word)
	}
	return operand(command, operands, word)
}

func flagNames(options []option, word string) answer {
	names := make([]string, len(options))
	for i, o := range options {
		names[i] = "-" + o.name + "\t" + o.meaning
	}
	return among(word, names)
}

var (
	defaultNote = regexp.MustCompile(` \(default[^)]*\)`)
	choiceList  = regexp.MustCompile(`: ((?:[\w:-]+, )*[\w:-]+ or [\w:-]+)$`)
	choiceGap   = regexp.MustCompile(`, | or `)
)

// values offers paths, or the choices of a meaning that ends like ": a (default), b or c".
func (o option) values(word string) answer {
	switch {
	case o.choices != nil:
		return among(word, o.choices)
	case o.operand == "DIR":
		return folders
	case strings.Contains(o.operand, "FILE"):
		return files
	}
	if list := choiceList.FindStringSubmatch(defaultNote.ReplaceAllString(o.meaning, "")); list != nil {
		return among(word, choiceGap.Split(list[1], -1))
	}
	return nothing
}

func operand(command *cobra.Command, before []string, word string) answer {
	name := command.Name()
	switch {
	case name == "init" && len(before) < 2:
		return initOperand(before, word)
	case len(before) > 0 && !strings.Contains(command.Use, "..."), name == "version":
		return nothing
	case name == "completion":
		return among(word, Shells)
	case name == "help":
		var names []string
		for _, topic := range command.Root().Commands() {
			if !topic.Hidden {
				names = append(names, topic.Name()+"\t"+topic.Short)
			}
		}
		return among(word, names)
	case name == "fmt", strings.Contains(command.Use, "MODEL"):
		return models
	}
	return files
}

func initOperand(before []string, word string) answer {
	var templates []string
	for _, template := range starter.Templates {
		templates = append(templates, template.Name+"\t"+template.Summary)
	}
	if found := among(word, templates); len(before) == 0 && len(found.words) > 0 {
		return found
	}
	return folders
}
