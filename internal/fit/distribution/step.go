package distribution

import "math"

// Step finds the largest decimal of which every value is a multiple, or 0 if the values have too many digits.
func Step(values []float64) float64 {
	for scale := 1.0; scale <= 1e9; scale *= 10 {
		if divisor, ok := commonDivisor(values, scale); ok {
			return float64(divisor) / scale
		}
	}
	return 0
}

func commonDivisor(values []float64, scale float64) (divisor int64, allWhole bool) {
	// Above largest, the slack for a float's own error would let any value pass.
	const slack, largest = 1e-15, 1e14
	for _, value := range values {
		scaled := math.Abs(value * scale)
		whole := math.Round(scaled)
		if scaled > largest || math.Abs(scaled-whole) > slack*scaled {
			return 0, false
		}
		for rest := int64(whole); rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	return divisor, true
}
