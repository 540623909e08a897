package distribution

import (
	"math"
	"strconv"
	"strings"
)

// Literal writes a number as a model does.
func Literal(value float64) string {
	switch size := math.Abs(value); {
	case size == 0:
		return "0"
	case size < 1e-6 || size > 1<<53:
		return strconv.FormatFloat(value, 'e', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// arrayLiteral writes numbers as a model's array.
func arrayLiteral(values []float64) string {
	written := make([]string, len(values))
	for i, value := range values {
		written[i] = Literal(value)
	}
	return "[" + strings.Join(written, ", ") + "]"
}
