package random

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// fitCase is a distribution with its arguments, and its true distribution function.
type fitCase struct {
	name  string
	draw  func(s *Stream) float64
	cdf   func(x float64) float64
	whole bool // its values are whole numbers
}

func continuous(name string, cdf func(float64) float64, draw func(*Stream) float64) fitCase {
	return fitCase{name, draw, cdf, false}
}

func counting(name string, cdf func(float64) float64, draw func(*Stream) int64) fitCase {
	return fitCase{name, func(s *Stream) float64 { return float64(draw(s)) }, cdf, true}
}

func call(name string, arguments ...float64) string { return fmt.Sprint(name, arguments) }

func equallyLikely(lo, hi float64) func(float64) float64 {
	return func(k float64) float64 { return (k - lo + 1) / (hi - lo + 1) }
}

// logNormalTail is the logarithm of the standard normal's tail above z.
func logNormalTail(z float64) float64 {
	if z < 35 {
		return math.Log(math.Erfc(z/math.Sqrt2) / 2)
	}
	if math.IsInf(z, 1) {
		return -z
	}
	return -z*z/2 - math.Log(z*math.Sqrt(2*math.Pi)) + math.Log1p(-1/(z*z)+3/(z*z*z*z))
}

func truncatedCDF(a, b, z float64) float64 {
	if b < 0 {
		return 1 - truncatedCDF(-b, -a, -z)
	}
	return math.Expm1(logNormalTail(z)-logNormalTail(a)) / math.Expm1(logNormalTail(b)-logNormalTail(a))
}

var fitCases = makeFitCases()

func makeFitCases() []fitCase {
	inf := math.Inf(1)
	weights := []float64{0, 3, 0.5, 0, 6, 0.5, 0}
	shares := func(k float64) float64 { return []float64{0, 0, 0.3, 0.35, 0.35, 0.95, 1, 1}[int(k)+1] }
	table := NewAliasTable(weights, len(weights), 0)
	variance := math.Log(1 + 0.4*0.4)

	cases := []fitCase{
		continuous("exponential", distuv.Exponential{Rate: 0.25}.CDF, func(s *Stream) float64 { return s.Exponential(4, 0) }),
		continuous("gap", distuv.Exponential{Rate: 4}.CDF, func(s *Stream) float64 { return s.Gap(4, 0) }),
		continuous("uniform", distuv.Uniform{Min: -2, Max: 5}.CDF, func(s *Stream) float64 { return s.Uniform(-2, 5, 0) }),
		continuous("normal", distuv.Normal{Mu: -5, Sigma: 2}.CDF, func(s *Stream) float64 { return s.Normal(-5, 2, 0) }),
		continuous("lognormal", distuv.LogNormal{Mu: math.Log(10) - variance/2, Sigma: math.Sqrt(variance)}.CDF,
			func(s *Stream) float64 { return s.Lognormal(10, 4, 0) }),
		continuous("pert", func(x float64) float64 { return distuv.Beta{Alpha: 1.5, Beta: 4.5}.CDF((x - 1) / 8) },
			func(s *Stream) float64 { return s.Pert(1, 2, 9, 0) }),
		counting("uniform_int", equallyLikely(-1, 4), func(s *Stream) int64 { return s.UniformInt(-1, 4, 0) }),
		counting("uniform_int of every int", equallyLikely(math.MinInt64, math.MaxInt64),
			func(s *Stream) int64 { return s.UniformInt(math.MinInt64, math.MaxInt64, 0) }),
		counting("uniform_int of most ints", equallyLikely(-1<<62, math.MaxInt64),
			func(s *Stream) int64 { return s.UniformInt(-1<<62, math.MaxInt64, 0) }),
		counting("empirical", equallyLikely(0, 6), func(s *Stream) int64 { return int64(s.Resample(7, 0)) }),
		counting("discrete", shares, func(s *Stream) int64 { return int64(s.Weighted(weights, len(weights), 0)) }),
		counting("fixed discrete", shares, func(s *Stream) int64 { return int64(s.Aliased(table)) }),
		counting("bernoulli", distuv.Bernoulli{P: 0.7}.CDF, func(s *Stream) int64 {
			if s.Bernoulli(0.3, 0) {
				return 0
			}
			return 1
		}),
	}
	for _, mode := range []float64{1, 2, 9} {
		cases = append(cases, continuous(call("triangular", mode), distuv.NewTriangle(1, 9, mode, nil).CDF,
			func(s *Stream) float64 { return s.Triangular(1, mode, 9, 0) }))
	}
	for _, z := range [][2]float64{{-1, inf}, {-0.5, 1.5}, {-inf, inf}, {0.5, 1}, {0.1, 1.5}, {2, inf}, {-inf, -3}, {8, 8.2}, {-60, -50}, {1000, inf}} {
		cases = append(cases, continuous(call("truncated_normal", z[:]...),
			func(x float64) float64 { return truncatedCDF(z[0], z[1], (x-1)/2) },
			func(s *Stream) float64 { return s.TruncatedNormal(1, 2, 1+2*z[0], 1+2*z[1], 0) }))
	}
	for _, k := range []float64{1, 3, 4, 5000} {
		cases = append(cases, continuous(call("erlang", k), distuv.Gamma{Alpha: k, Beta: k / 3}.CDF,
			func(s *Stream) float64 { return s.Erlang(int64(k), 3, 0) }))
	}
	for _, shape := range []float64{0.05, 0.5, 1, 7.5, 2e5} {
		cases = append(cases,
			continuous(call("gamma", shape), distuv.Gamma{Alpha: shape, Beta: 0.5}.CDF, func(s *Stream) float64 { return s.Gamma(shape, 2, 0) }),
			continuous(call("weibull", shape), distuv.Weibull{K: shape, Lambda: 2}.CDF, func(s *Stream) float64 { return s.Weibull(shape, 2, 0) }))
	}
	cases = append(cases, continuous("gamma[1e20]", distuv.Normal{Mu: 1e20, Sigma: 1e10}.CDF, func(s *Stream) float64 { return s.Gamma(1e20, 1, 0) }))
	for _, shapes := range [][2]float64{{2, 6}, {0.5, 0.5}, {0.05, 3}, {1, 1}, {400, 0.7}} {
		cases = append(cases, continuous(call("beta", shapes[:]...), distuv.Beta{Alpha: shapes[0], Beta: shapes[1]}.CDF,
			func(s *Stream) float64 { return s.Beta(shapes[0], shapes[1], 0) }))
	}
	for _, p := range []float64{0.25, 0.9, 1e-12} {
		cases = append(cases, counting(call("geometric", p), func(k float64) float64 { return -math.Expm1((k + 1) * math.Log1p(-p)) },
			func(s *Stream) int64 { return s.Geometric(p, 0) }))
	}
	for _, mean := range []float64{0.1, 4, 29.9, 30, 200, 3e5, 1e18} {
		cdf := distuv.Poisson{Lambda: mean}.CDF
		if mean > 1e9 {
			cdf = distuv.Normal{Mu: mean, Sigma: math.Sqrt(mean)}.CDF
		}
		cases = append(cases, counting(call("poisson", mean), cdf, func(s *Stream) int64 { return s.Poisson(mean, 0) }))
	}
	for _, c := range [][2]float64{{1, 0.5}, {20, 0.3}, {60, 0.5}, {100, 0.8}, {400, 0.5}, {5000, 0.9}, {1e18, 3e-16}, {1e15, 0.3}} {
		n, p := c[0], c[1]
		cdf := distuv.Binomial{N: n, P: p}.CDF
		if p < 1e-9 {
			cdf = distuv.Poisson{Lambda: n * p}.CDF
		} else if n > 1e9 {
			cdf = distuv.Normal{Mu: n * p, Sigma: math.Sqrt(n * p * (1 - p))}.CDF
		}
		cases = append(cases, counting(call("binomial", n, p), cdf, func(s *Stream) int64 { return s.Binomial(int64(n), p, 0) }))
	}
	return cases
}
