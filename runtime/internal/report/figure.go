package report

import (
	"math"
	"strconv"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// noFigure stands in a table for what has no value.
const noFigure = "-"

// roundedFigure spells x to so many significant digits, but keeps every digit
// before the point.
func roundedFigure(x float64, digits int) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return noFigure
	case size == 0 || math.IsInf(x, 0):
		return fault.FloatText(x + 0)
	case size < 1e-4 || size >= 1e15:
		short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
		return strconv.FormatFloat(short, 'e', -1, 64)
	}
	text := strconv.FormatFloat(x, 'f', decimalsFor(x, digits), 64)
	if strings.Contains(text, ".") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// decimalsFor is how many decimals show so many significant digits of x.
func decimalsFor(x float64, digits int) int {
	_, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	exponent, _ := strconv.Atoi(power)
	return max(0, digits-1-exponent)
}

// groupedFigure is roundedFigure with commas between thousands.
func groupedFigure(x float64, digits int) string { return groupThousands(roundedFigure(x, digits)) }

func groupThousands(figure string) string {
	whole := len(figure) - len(strings.TrimLeft(figure, "-0123456789"))
	for i := whole - 3; i > 0 && figure[i-1] != '-'; i -= 3 {
		figure = figure[:i] + "," + figure[i:]
	}
	return figure
}

// intervalFigures spells a mean and its half-width, both to the half-width's
// second digit. The half-width is empty if there is none, or only rounding's.
func intervalFigures(mean, halfWidth float64, digits int) (centre, margin string) {
	if !(halfWidth > roundingPart*math.Abs(mean)) {
		return groupedFigure(mean, digits), ""
	}
	if halfWidth < 1e-6 || max(halfWidth, math.Abs(mean)) >= 1e15 {
		return groupedFigure(mean, digits), groupedFigure(halfWidth, 2)
	}
	decimals := decimalsFor(halfWidth, 2)
	return groupThousands(strconv.FormatFloat(mean, 'f', decimals, 64)),
		groupThousands(strconv.FormatFloat(halfWidth, 'f', decimals, 64))
}
