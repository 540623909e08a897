package random

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/portable"
)

// Binomial draws the number of successes in n trials of probability p.
func (s *Stream) Binomial(n int64, p float64, at fault.Place) int64 {
	if n < 0 {
		fault.Fail(at, "the number of trials of binomial is "+fault.IntText(n)+", but it must not be negative")
	}
	needProbability(p, "the probability of binomial", at)
	if p > 0.5 {
		return n - s.rareBinomial(n, 1-p, true)
	}
	return s.rareBinomial(n, p, false)
}

// rareBinomial counts an outcome whose probability is at most a half. If those
// are the failures it inverts 1 - u, so that the successes rise with u.
func (s *Stream) rareBinomial(n int64, p float64, failures bool) int64 {
	small := s.countsFromZero(float64(n) * p)
	if !small && !s.inverse {
		return s.largeBinomial(float64(n), p)
	}
	u := s.drawInnerUnit()
	if failures {
		u = 1 - u
	}
	if small {
		return smallBinomial(u, n, p)
	}
	return searchBinomial(u, n, p)
}

func smallBinomial(u float64, n int64, p float64) (k int64) {
	mass, odds := portable.NaturalExp(float64(float64(n)*portable.LogOnePlus(-p))), p/(1-p)
	// Rounding can leave the total short of u, so stop when it no longer grows.
	for sum := 0.0; k < n && sum+mass <= u && sum+mass > sum; k++ {
		sum += mass
		mass = float64(mass * (odds * float64(n-k) / float64(k+1)))
	}
	return k
}

func searchBinomial(u float64, n int64, p float64) int64 {
	mean := float64(float64(n) * p)
	return searchCount(u, mean, math.Sqrt(mean*(1-p)), 1-p-p, func(k int64) (float64, float64) {
		pair := portable.BetaTails(float64(k+1), float64(n-k), p/(1-p))
		return pair.Above, pair.Below
	})
}

// largeBinomial is Hörmann's transformed rejection with a squeeze, BTRS.
func (s *Stream) largeBinomial(n, p float64) int64 {
	mean := float64(n * p)
	sd := math.Sqrt(mean * (1 - p))
	b := 1.15 + float64(2.53*sd)
	a := float64(0.0248*b) + float64(0.01*p) - 0.0873
	squeeze := 0.92 - 4.2/b
	// But for a constant factor, a binomial mass is the product of two Poisson masses.
	logMass := func(k float64) float64 {
		return logPoissonMass(k, mean, mean-k) + logPoissonMass(n-k, n-mean, k-mean)
	}
	for {
		u, v := s.uniforms.nextUnit()-0.5, s.uniforms.nextUnit()
		edge := 0.5 - math.Abs(u)
		k := math.Floor(float64((2*a/edge+b)*u) + mean + 0.5)
		if k < 0 || k > n {
			continue
		}
		if edge >= 0.07 && v <= squeeze {
			return int64(k)
		}
		height := v * (2.83 + 5.1/b) * sd / (a/(edge*edge) + b)
		if portable.NaturalLog(height) <= logMass(k)-logMass(math.Floor(mean+p)) {
			return int64(k)
		}
	}
}
