package report

import (
	"errors"
	"fmt"
	"strings"

	"github.com/desgen/desgen/internal/cmdline"
	"github.com/desgen/desgen/internal/spelling"
	"github.com/desgen/desgen/runtime"
)

// slipForReport finds a mistyped -report, which the simulator does not know and so cannot suggest.
func slipForReport(args cmdline.Flags) string {
	var names []string
	for _, f := range runtime.SimulatorFlags() {
		names = append(names, f.Name[1:])
	}
	for _, word := range args {
		name, _, _ := cmdline.SplitFlag(word)
		bare, isFlag := strings.CutPrefix(name, "-")
		if isFlag && bare != "report" && spelling.Nearest(bare, append(names, "report")) == "report" {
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
	}
	for _, f := range runtime.SimulatorFlags() {
		if f.ReportRefusal != "" && args.Has(f.Name) {
			return "", nil, errors.New("-report cannot be used with " + f.Name + f.ReportRefusal)
		}
	}
	return page, args, nil
}
