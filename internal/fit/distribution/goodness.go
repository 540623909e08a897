package distribution

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// A distribution function this close to the data's is good enough, however large the sample.
const closeEnough = 0.01

// measure fills in the figures of a law whose values are a step apart.
func (s *Sample) measure(fit Fit, l law, step float64) Fit {
	fit.AIC = 2*float64(fit.estimated) - 2*logLikelihood(l, s.distinct)
	fit.KS = s.distance(l, step)
	fit.Mean, fit.SD = l.Mean(), l.StdDev()
	return fit
}

// within reports whether chance explains a Kolmogorov–Smirnov distance.
func (s *Sample) within(distance, criticalKS float64) bool {
	return distance <= max(criticalKS/math.Sqrt(float64(s.Size)), closeEnough)
}

func (s *Sample) judgeCounts(fit Fit, l law) Fit {
	const criticalKS = 1.63 // of a continuous law that is known beforehand, so too lenient to go by alone
	fit = s.measure(fit, l, 1)
	fit.Acceptable = s.within(fit.KS, criticalKS)
	statistic, cells := s.chiSquare(l)
	if freedom := cells - 1 - fit.estimated; freedom > 0 {
		fit.ChiSquare, fit.DegreesOfFreedom = &statistic, freedom
		if statistic > (distuv.ChiSquared{K: float64(freedom)}).Quantile(0.99) && fit.KS > closeEnough {
			fit.Acceptable = false
		}
	}
	return fit
}

// distance is Kolmogorov and Smirnov's, to within 1/20,000.
func (s *Sample) distance(l law, step float64) float64 {
	size := float64(s.Size)
	var largest, passed, next float64
	for _, p := range s.distinct {
		if passed+p.count >= next {
			largest = max(largest, l.CDF(p.value-step)-passed/size, (passed+p.count)/size-l.CDF(p.value))
			next = passed + p.count + size/20_000
		}
		passed += p.count
	}
	return largest
}

// chiSquare is Pearson's statistic, over cells that each expect enough values for its distribution to hold.
func (s *Sample) chiSquare(l law) (statistic float64, cells int) {
	size := float64(s.Size)
	least := max(5, size/200)
	var found, expectedBefore float64
	endCell := func(expectedSoFar float64) {
		expected := expectedSoFar - expectedBefore
		statistic += (found - expected) * (found - expected) / expected
		cells++
		found, expectedBefore = 0, expectedSoFar
	}
	mayEndAt := func(value float64) {
		if soFar := size * l.CDF(value); soFar-expectedBefore >= least && size-soFar >= least {
			endCell(soFar)
		}
	}
	for _, p := range s.distinct {
		mayEndAt(p.value - 1)
		found += p.count
		mayEndAt(p.value)
	}
	endCell(size)
	return statistic, cells
}
