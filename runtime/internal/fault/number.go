package fault

import (
	"math"
	"strconv"
)

// FloatText spells x as a model would, with every digit that it has.
func FloatText(x float64) string { return string(AppendFloatText(make([]byte, 0, 32), x)) }

// AppendFloatText appends the FloatText of x.
func AppendFloatText(text []byte, x float64) []byte {
	switch size := math.Abs(x); {
	case math.IsInf(x, 1):
		return append(text, "infinity"...)
	case math.IsInf(x, -1):
		return append(text, "-infinity"...)
	case size != 0 && (size < 1e-6 || size >= 1e21):
		return strconv.AppendFloat(text, x, 'g', -1, 64)
	}
	return strconv.AppendFloat(text, x, 'f', -1, 64)
}

// IntText spells n in decimal.
func IntText(n int64) string { return strconv.FormatInt(n, 10) }
