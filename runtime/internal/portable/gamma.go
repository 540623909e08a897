package portable

import "math"

// GammaTails divides the gamma distribution of scale 1 at a positive x.
func GammaTails(shape, x float64) TailPair {
	deviance := HalfDeviance(shape, x, x-shape)
	root := math.Sqrt(shape)
	slope := float64(NaturalExp(-deviance-StirlingError(shape)) * (root / rootTwoPi))
	if shape >= hugeShape {
		return saddlePointTails(deviance, (x-shape)/root, 2/root, slope)
	}
	if x < shape+1 {
		sum := 1.0
		for term, n := 1.0, shape+1; term > 1e-17*sum; n++ {
			term = float64(term * (x / n))
			sum += term
		}
		below := min(float64(slope/shape*sum), 1)
		return TailPair{below, 1 - below, slope}
	}
	above := slope / continuedFraction(x+1-shape, func(n float64) (float64, float64) {
		return n * (shape - n), x + 1 - shape + float64(2*n)
	})
	return TailPair{1 - above, above, slope}
}

// GammaQuantile is the value that a gamma variable of scale 1 stays below with probability p.
func GammaQuantile(p, shape float64) float64 {
	guess := shape
	// Wilson and Hilferty: the cube root is nearly normal.
	if root := 1 - 1/(9*shape) + NormalQuantile(p)/(3*math.Sqrt(shape)); root > 0.1 {
		guess = float64(shape * root * root * root)
	}
	return solveTails(p, 1-p, guess, func(x float64) TailPair { return GammaTails(shape, x) })
}
