package random

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/portable"
)

// Poisson draws from the Poisson distribution.
func (s *Stream) Poisson(mean float64, at fault.Place) int64 {
	if !(mean >= 0 && mean <= 1e18) {
		panic(badArgument{at, "the mean of poisson", "not be negative or above 1e18", mean})
	}
	switch {
	case s.countsFromZero(mean):
		return smallPoisson(s.drawUnit(), mean)
	case s.inverse:
		return searchCount(s.drawInnerUnit(), mean, math.Sqrt(mean), 1, func(k int64) (float64, float64) {
			pair := portable.GammaTails(float64(k+1), mean)
			return pair.Above, pair.Below
		})
	}
	return s.largePoisson(mean)
}

func smallPoisson(u, mean float64) (k int64) {
	mass := portable.NaturalExp(-mean)
	// Rounding can leave the total short of u, so stop when it no longer grows.
	for sum := 0.0; sum+mass <= u && sum+mass > sum; {
		sum += mass
		k++
		mass = float64(mass * (mean / float64(k)))
	}
	return k
}

// largePoisson is Hörmann's transformed rejection with a squeeze, PTRS.
func (s *Stream) largePoisson(mean float64) int64 {
	b := 0.931 + float64(2.53*math.Sqrt(mean))
	a := float64(0.02483*b) - 0.059
	squeeze := 0.9277 - 3.6224/(b-2)
	for {
		u, v := s.uniforms.nextUnit()-0.5, s.uniforms.nextUnit()
		edge := 0.5 - math.Abs(u)
		k := math.Floor(float64((2*a/edge+b)*u) + mean + 0.43)
		if edge >= 0.07 && v <= squeeze {
			return int64(k)
		}
		if k < 0 || edge < 0.013 && v > edge {
			continue
		}
		height := v * (1.1239 + 1.1328/(b-3.4)) / (a/(edge*edge) + b)
		if portable.NaturalLog(height) <= logPoissonMass(k, mean, mean-k) {
			return int64(k)
		}
	}
}
