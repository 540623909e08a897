package fit

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/desgen/desgen/runtime"
)

// chooseColumn gives the index of the column that the request names, or of the only one that it can mean.
func chooseColumn(columns []runtime.ColumnFormat, request Request) (int, error) {
	candidates := suitableColumns(columns, request)
	if request.Column != "" {
		candidates = namedColumns(columns, request.Column)
	}
	switch {
	case len(candidates) == 1:
		return candidates[0], nil
	case len(candidates) > 1:
		return 0, usagef("choose a column of %s with -column NAME or NUMBER:%s", request.File, listing(columns))
	case request.Column != "":
		return 0, usagef("%s has no column %q; its columns are:%s", request.File, request.Column, listing(columns))
	}
	return 0, fmt.Errorf("%s has no column of numbers or times; -column shows what is amiss in one:%s", request.File, listing(columns))
}

var identifierHeader = regexp.MustCompile(`(?i:^(.*[ _-])?id)$|[a-z]I[dD]$|^#$`)

// suitableColumns are those of the best sort that the file has.
func suitableColumns(columns []runtime.ColumnFormat, request Request) []int {
	var times, measures, identifiers []int
	for i, c := range columns {
		switch {
		case c.Type == "text":
		case c.Type == "timestamp" && (request.Gaps || request.Rates != ""):
			times = append(times, i)
		case c.Type == "int" && identifierHeader.MatchString(c.Header):
			identifiers = append(identifiers, i)
		default:
			measures = append(measures, i)
		}
	}
	if len(times) > 0 {
		return times
	}
	if len(measures) > 0 {
		return measures
	}
	return identifiers
}

// namedColumns goes by header or name, in any case, and failing that by number.
func namedColumns(columns []runtime.ColumnFormat, wanted string) []int {
	var named []int
	for i, c := range columns {
		if strings.EqualFold(c.Header, wanted) || strings.EqualFold(c.Name, wanted) {
			named = append(named, i)
		}
	}
	if number, err := strconv.Atoi(wanted); named == nil && err == nil && number >= 1 && number <= len(columns) {
		return []int{number - 1}
	}
	return named
}

func title(c runtime.ColumnFormat) string { return cmp.Or(c.Header, c.Name) }

func listing(columns []runtime.ColumnFormat) string {
	var text strings.Builder
	for i, c := range columns {
		fmt.Fprintf(&text, "\n  %d  %s (%s)", i+1, title(c), c.Type)
	}
	return text.String()
}
