package tester

import (
	"fmt"
	"math"
	"strconv"

	"github.com/desgen/desgen/ir"
)

// rounding is the share of a value by which arithmetic alone may miss it.
const rounding = 1e-12

// estimate is a statistic over the N replications in which it has a value.
type estimate struct {
	N         int64
	Mean      *float64
	HalfWidth *float64 `json:"half_width"`
}

func judge(want ir.Expectation, all results) finding {
	run := all.Scenarios[0]
	got, exists := run.Metrics[want.Statistic]
	if !exists {
		return finding{at: want.At, text: "there is no " + want.Statistic + " with these params"}
	}
	holds, found := satisfies(want, got), "null"
	switch {
	case got.Mean == nil:
	case want.IsBool:
		found = shareText(*got.Mean, got.N)
	default:
		found = spellMean(want, got)
	}
	if got.N > 0 && got.N < run.Replications {
		found += fmt.Sprintf(" (from %d of %d replications)", got.N, run.Replications)
	}
	return finding{want.At, holds, want.Statistic + " is " + found + ", want " + wanted(want, all.Confidence)}
}

func satisfies(want ir.Expectation, got estimate) bool {
	if want.Claim == ir.IsNull || got.Mean == nil {
		return want.Claim == ir.IsNull && got.Mean == nil
	}
	mean := *got.Mean
	switch want.Claim {
	case ir.Equals:
		return isBetween(mean, want.Value-want.Within, want.Value+want.Within)
	case ir.Covers:
		return got.HalfWidth != nil && isBetween(mean, want.Value-*got.HalfWidth, want.Value+*got.HalfWidth)
	}
	return isBetween(mean, want.Min, want.Max)
}

func isBetween(x, least, most float64) bool {
	slack := rounding * math.Abs(x)
	return x+slack >= least && x-slack <= most
}

// spellMean gives six digits, or as many more as it takes for the figure shown to have the same verdict.
func spellMean(want ir.Expectation, got estimate) string {
	for digits := 6; ; digits++ {
		shown := estimate{Mean: new(rounded(*got.Mean, digits))}
		if *got.Mean == math.Trunc(*got.Mean) {
			shown.Mean = got.Mean
		}
		text := exact(*shown.Mean)
		if got.HalfWidth != nil && want.Claim == ir.Covers {
			shown.HalfWidth = new(rounded(*got.HalfWidth, digits-3))
			text += " ± " + exact(*shown.HalfWidth)
		}
		if satisfies(want, shown) == satisfies(want, got) {
			return text
		}
	}
}

func rounded(x float64, digits int) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return x
}

func shareText(share float64, n int64) string {
	if share == 0 || share == 1 {
		return strconv.FormatBool(share == 1)
	}
	return fmt.Sprintf("true in %.0f of %d replications", share*float64(n), n)
}

func wanted(want ir.Expectation, confidence float64) string {
	switch {
	case want.Claim == ir.IsNull:
		return "null"
	case want.Claim == ir.Covers:
		return "a " + exact(rounded(100*confidence, 9)) + "% interval that covers " + exact(want.Value)
	case want.IsBool:
		return strconv.FormatBool(want.Value == 1)
	case want.Claim == ir.Equals && want.Within == 0:
		return exact(want.Value)
	case want.Claim == ir.Equals:
		return exact(want.Value) + " ± " + exact(want.Within)
	case math.IsInf(want.Max, 1):
		return "at least " + exact(want.Min)
	case math.IsInf(want.Min, -1):
		return "at most " + exact(want.Max)
	}
	return "from " + exact(want.Min) + " to " + exact(want.Max)
}

// exact spells x with all its digits.
func exact(x float64) string {
	switch size := math.Abs(x); {
	case math.IsInf(x, 1):
		return "infinity"
	case math.IsInf(x, -1):
		return "-infinity"
	case size == 0 || size >= 1e-6 && size < 1e18:
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
