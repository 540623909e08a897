package portable

import "math"

// NaturalExp is e to the power x, within one unit in the last place.
func NaturalExp(x float64) float64 { return expOfSum(x, 0) }

// expOfSum is e to the power x + extra, where extra holds digits that x has no room for.
func expOfSum(x, extra float64) float64 {
	switch {
	case math.IsNaN(x):
		return x
	case x > 710:
		return math.Inf(1)
	case x < -746:
		return 0
	}
	k := math.Floor(float64(x*math.Log2E) + 0.5)
	head, tail := x-float64(k*ln2Head), extra-float64(k*ln2Tail)
	r := head + tail
	lost := (head - r) + tail

	// Taylor's series from its third term, in parts that run side by side.
	z := r * r
	w := z * z
	first := 1.0/2 + float64(r*(1.0/6)) + float64(z*(1.0/24+float64(r*(1.0/120))))
	second := 1.0/720 + float64(r*(1.0/5040)) + float64(z*(1.0/40320+float64(r*(1.0/362880))))
	third := 1.0/3628800 + float64(r*(1.0/39916800)) +
		float64(z*(1.0/479001600+float64(r*(1.0/6227020800))+float64(z*(1.0/87178291200))))
	rest := float64(z * (first + float64(w*(second+float64(w*third)))))

	sum := 1 + r
	sum += (1 - sum) + r + float64(lost*sum) + rest
	if math.Abs(k) > 1000 {
		return math.Ldexp(sum, int(k))
	}
	return float64(sum * math.Float64frombits(uint64(int64(k)+1023)<<52))
}
