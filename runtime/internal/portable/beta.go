package portable

import "math"

// BetaTails divides the beta distribution at the x for which x / (1 - x) is
// odds. Odds keep their digits at both ends of the range.
func BetaTails(a, b, odds float64) TailPair {
	x, y, n := odds/(1+odds), 1/(1+odds), a+b
	gap := float64(b*x) - float64(a*y) // n*x - a
	deviance := HalfDeviance(a, float64(n*x), gap) + HalfDeviance(b, float64(n*y), -gap)
	spread := math.Sqrt(min(a, b) * (max(a, b) / n))
	slope := float64(NaturalExp(StirlingError(n)-StirlingError(a)-StirlingError(b)-deviance) * (spread / rootTwoPi))
	switch {
	case min(a, b) >= hugeShape:
		return saddlePointTails(deviance, gap/spread, (b-a)/n*2/spread, slope)
	case gap < y-x:
		below := min(slope/betaFraction(a, b, x, y, gap), 1)
		return TailPair{below, 1 - below, slope}
	}
	above := min(slope/betaFraction(b, a, y, x, -gap), 1)
	return TailPair{1 - above, above, slope}
}

// betaFraction is the continued fraction of DiDonato and Morris, which stays
// accurate when one shape dwarfs the other.
func betaFraction(a, b, x, y, gap float64) float64 {
	return continuedFraction(float64(a/(a+1)*(1-gap)), func(n float64) (float64, float64) {
		twice := float64(2 * n)
		middle := a + (twice - 1)
		shared := float64(n * ((b - n) * x / middle))
		return (a + (n - 1)) / middle * ((a + b + (n - 1)) * x) * shared,
			n + shared + float64((a+n)/(a+twice+1)*(1-gap+float64(n*(1+y))))
	})
}

// BetaQuantile is the value that a beta variable stays below with probability p.
func BetaQuantile(p, a, b float64) float64 {
	odds := betaOdds(p, 1-p, a, b)
	if odds > 1 {
		return 1 - 1/(1+odds)
	}
	return odds / (1 + odds)
}

// betaOdds inverts BetaTails.
func betaOdds(below, above, a, b float64) float64 {
	guess := a / b
	if min(a, b) >= 1 {
		// The logarithm of the odds is roughly normal.
		guess *= NaturalExp(float64(NormalQuantile(below) * math.Sqrt(1/a+1/b)))
	}
	return solveTails(below, above, guess, func(odds float64) TailPair { return BetaTails(a, b, odds) })
}
