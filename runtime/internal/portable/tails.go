package portable

import "math"

// TailPair divides a distribution at a point. Both sides are kept, because the
// smaller has digits that one minus the larger has lost.
type TailPair struct {
	Below, Above float64
	slope        float64 // of Below, against the logarithm of the point
}

// hugeShape is where series take too long and saddlePointTails is within 1e-10.
const hugeShape = 1e5

// saddlePointTails is the formula of Lugannani and Rice. The score is the
// distance from the mean in standard deviations.
func saddlePointTails(deviance, score, skewness, slope float64) TailPair {
	root := math.Copysign(math.Sqrt(2*deviance), score)
	correction := skewness / 6
	if math.Abs(root) > 1e-5 {
		correction = 1/root - 1/score
	}
	correction = float64(correction * normalDensity(root))
	return TailPair{NormalBelow(root) + correction, NormalBelow(-root) - correction, slope}
}

// solveTails finds the positive point with the given probabilities below and above it.
//
// It runs Newton's method on the logarithms of the point and of the smaller
// tail. That curve is concave for the distributions here, so it converges from
// any guess; bisection takes over where a tail underflows.
func solveTails(below, above, guess float64, tailsAt func(float64) TailPair) float64 {
	switch {
	case !(below >= 0 && above >= 0):
		return math.NaN()
	case below == 0:
		return 0
	case above == 0:
		return math.Inf(1)
	}
	x, low, high := guess, 0.0, math.Inf(1)
	for range 200 {
		if !(x > low && x < high) {
			x = math.Float64frombits((math.Float64bits(low) + math.Float64bits(high)) / 2)
			if x == low {
				break
			}
		}
		pair := tailsAt(x)
		tail, shortfall := pair.Below, NaturalLog(below/pair.Below)
		if above < below {
			tail = max(pair.Above, 0)
			shortfall = NaturalLog(tail / above)
		}
		if shortfall > 0 {
			low = x
		} else {
			high = x
		}
		next := float64(x * NaturalExp(float64(shortfall*(tail/pair.slope))))
		if next == x || math.Abs(shortfall) < 1e-9 && next > 0 && next <= math.MaxFloat64 {
			return next
		}
		x = next
	}
	return x
}
