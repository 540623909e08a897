package report

import (
	"errors"
	"fmt"
	"strings"

	"github.com/desgen/desgen/internal/cmdline"
	"github.com/desgen/desgen/internal/spelling"
)

// slipForReport finds a mistyped -report, which the simulator does not know and so cannot suggest.
func slipForReport(args cmdline.Flags) string {
	for _, word := range args {
		name, _, _ := cmdline.SplitFlag(word)
		bare, isFlag := strings.CutPrefix(name, "-")
		if isFlag && bare != "report" && spelling.Nearest(bare, []string{"reps", "replication", "results", "report"}) == "report" {
			return name
		}
	}
	return ""
}

// CutFlag takes -report FILE out of a simulator's flags. page is empty if there is none to write.
func CutFlag(flags []string) (page string, rest []string, err error) {
	args := cmdline.Flags(flags)
	if slip := slipForReport(args); slip != "" {
		return "", nil, fmt.Errorf("there is no flag %s; did you mean -report?", slip)
	}
	if !args.Has("-report") {
		return "", flags, nil
	}
	page, args = args.Cut("-report")
	switch {
	case args.Has("-h") || args.Has("-help"):
		return "", args, nil
	case page == "" || page[0] == '-':
		return "", nil, errors.New("-report takes the name of the page to write, such as report.html")
	case args.Has("-shard"):
		return "", nil, errors.New("-report cannot be used with -shard; when all the shards have run, give their files to desgen report")
	case args.Has("-plan"):
		return "", nil, errors.New("-report cannot be used with -plan, which runs nothing")
	case args.Has("-realtime"):
		return "", nil, errors.New("-report cannot be used with -realtime, which keeps no results; without it the run gives the same figures")
	}
	return page, args, nil
}
