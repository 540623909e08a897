package report

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/desgen/desgen/internal/spelling"
)

// simulatorFlags is a simulator's command line, without its name.
type simulatorFlags []string

// splitFlag reads a word as a simulator does: with one dash or two, and perhaps a value.
func splitFlag(word string) (name, value string, joined bool) {
	name, value, joined = strings.Cut(word, "=")
	if strings.HasPrefix(name, "--") {
		name = name[1:]
	}
	return name, value, joined
}

func (args simulatorFlags) has(flag string) bool {
	return slices.ContainsFunc(args, func(word string) bool {
		name, _, _ := splitFlag(word)
		return name == flag
	})
}

// cut gives the last value of a flag, and the line without any setting of it.
func (args simulatorFlags) cut(flag string) (last string, rest simulatorFlags) {
	for i := 0; i < len(args); i++ {
		name, value, joined := splitFlag(args[i])
		if name != flag {
			rest = append(rest, args[i])
			continue
		}
		if !joined && i+1 < len(args) {
			i++
			value = args[i]
		}
		last = value
	}
	return last, rest
}

// slipForReport finds a mistyped -report, which the simulator does not know and so cannot suggest.
func (args simulatorFlags) slipForReport() string {
	for _, word := range args {
		name, _, _ := splitFlag(word)
		bare, isFlag := strings.CutPrefix(name, "-")
		if isFlag && bare != "report" && spelling.Nearest(bare, []string{"reps", "replication", "results", "report"}) == "report" {
			return name
		}
	}
	return ""
}

// CutFlag takes -report FILE out of a simulator's flags. page is empty if there is none to write.
func CutFlag(flags []string) (page string, rest []string, err error) {
	args := simulatorFlags(flags)
	if slip := args.slipForReport(); slip != "" {
		return "", nil, fmt.Errorf("there is no flag %s; did you mean -report?", slip)
	}
	if !args.has("-report") {
		return "", flags, nil
	}
	page, args = args.cut("-report")
	switch {
	case args.has("-h") || args.has("-help"):
		return "", args, nil
	case page == "" || page[0] == '-':
		return "", nil, errors.New("-report takes the name of the page to write, such as report.html")
	case args.has("-shard"):
		return "", nil, errors.New("-report cannot be used with -shard; when all the shards have run, give their files to desgen report")
	case args.has("-plan"):
		return "", nil, errors.New("-report cannot be used with -plan, which runs nothing")
	case args.has("-realtime"):
		return "", nil, errors.New("-report cannot be used with -realtime, which keeps no results; without it the run gives the same figures")
	}
	return page, args, nil
}
