package distribution

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

// law is a family with its parameters filled in.
type law interface {
	LogProb(x float64) float64
	CDF(x float64) float64
	Mean() float64
	StdDev() float64
}

// recorded is a continuous law seen through a sample's rounding. LogProb is then of a
// probability, which stays finite at 0 and can be compared with a discrete law's.
type recorded struct {
	law
	sample *Sample
}

func (r recorded) LogProb(x float64) float64 {
	s, step := r.sample, r.sample.rounding.Step
	if step == 0 {
		return r.law.LogProb(x)
	}
	// Elsewhere the density is all but flat across a step, and far cheaper.
	if step > s.SD/20 || math.Abs(x) < 10*step || x == s.Min || x == s.Max {
		// In a far tail the difference has no digits left.
		if mass := r.CDF(x) - r.CDF(x-step); mass > 1e-10 {
			return math.Log(mass)
		}
	}
	return r.law.LogProb(x) + math.Log(step)
}

// CDF is the chance that a value is recorded as x or less.
func (r recorded) CDF(x float64) float64 {
	rounding := r.sample.rounding
	if !rounding.OfEnds || rounding.Step == 0 {
		return r.law.CDF(x + rounding.Step/2)
	}
	// A gap starts anywhere within a step, so average over where.
	chance := 0.0
	for i, node := range stepNodes {
		chance += stepWeights[i] * r.law.CDF(x+node*rounding.Step)
	}
	return chance
}

var stepNodes, stepWeights = func() (nodes, weights [6]float64) {
	quad.Legendre{}.FixedLocations(nodes[:], weights[:], 0, 1)
	return nodes, weights
}()

// logLikelihood is minus infinity wherever it is not finite, so that no search ends there.
func logLikelihood(l law, points []point) float64 {
	sum := 0.0
	for _, p := range points {
		sum += p.count * l.LogProb(p.value)
	}
	if math.IsNaN(sum) || math.IsInf(sum, 0) {
		return math.Inf(-1)
	}
	return sum
}
