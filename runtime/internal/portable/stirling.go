package portable

import "math"

// Densities are built from the two functions here, as Loader proposed, because
// a difference of log-gammas loses every digit when the arguments are huge.

// StirlingError is ln x! less Stirling's (x + ½) ln x - x + ln √(2π), for x above 0.
func StirlingError(x float64) float64 {
	if x >= 12 {
		w := 1 / (x * x)
		return (1.0/12 - float64(w*(1.0/360-float64(w*(1.0/1260-float64(w*(1.0/1680-
			float64(w*(1.0/1188-float64(w*(691.0/360360))))))))))) / x
	}
	// Step up to where the series holds: x! = y! / ((x+1) (x+2) … y).
	y, shrink := x, 1.0
	steps := math.Ceil(12 - x)
	for top := x + steps; y < top-0.5; {
		y++
		shrink *= top / y
	}
	y = max(x+steps, 12)
	return StirlingError(y) + float64((x+0.5)*(NaturalLog(y)-NaturalLog(x))) + NaturalLog(shrink) - steps
}

// HalfDeviance is x ln(x/mean) + mean - x. The gap is mean - x, which the
// caller can often give more exactly than a subtraction would.
func HalfDeviance(x, mean, gap float64) float64 {
	if !(math.Abs(gap) < 0.2*x) {
		ratio := x / mean
		if ratio == 0 || ratio > math.MaxFloat64 {
			return gap + float64(x*(NaturalLog(x)-NaturalLog(mean)))
		}
		return gap + float64(x*NaturalLog(ratio))
	}
	v := gap / x / (2 + gap/x)
	series := 0.0
	for n := 19.0; n >= 3; n -= 2 {
		series = float64(v * v * (series + 1/n))
	}
	return float64(v*gap) - float64(2*v*series*x)
}
