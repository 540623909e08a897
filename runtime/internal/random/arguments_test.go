package random

import (
	"math"
	"strings"
	"testing"

	"github.com/desgen/desgen/runtime/internal/fault"
)

func faultOf(draw func()) (found fault.Fault) {
	defer func() {
		if problem := recover(); problem != nil {
			found = problem.(fault.Fault)
		}
	}()
	draw()
	return nil
}

func TestBadArgumentsAreReported(t *testing.T) {
	const at fault.Place = 7
	inf, nan := math.Inf(1), math.NaN()
	for _, inverse := range []bool{false, true} {
		s := openTestStream(inverse, "bad")
		for want, draw := range map[string]func(){
			"mean of exponential is -1, but it must be a number that is not negative": func() { s.Exponential(-1, at) },

			"mean of exponential is NaN":           func() { s.Exponential(nan, at) },
			"rate of arrivals is -0.5":             func() { s.Gap(-0.5, at) },
			"rate of arrivals is infinity":         func() { s.Gap(inf, at) },
			"uniform(3, 2) needs":                  func() { s.Uniform(3, 2, at) },
			"uniform(0, infinity) needs":           func() { s.Uniform(0, inf, at) },
			"uniform_int(3, 2) needs":              func() { s.UniformInt(3, 2, at) },
			"mean of normal is infinity":           func() { s.Normal(inf, 1, at) },
			"deviation of normal is -1":            func() { s.Normal(0, -1, at) },
			"mean of truncated_normal is NaN":      func() { s.TruncatedNormal(nan, 1, 0, 1, at) },
			"deviation of truncated_normal is -1":  func() { s.TruncatedNormal(0, -1, 0, 1, at) },
			"truncated_normal(0, 1, 3, 2) needs":   func() { s.TruncatedNormal(0, 1, 3, 2, at) },
			"truncated_normal(0, 0, 2, 3) needs":   func() { s.TruncatedNormal(0, 0, 2, 3, at) },
			"(0, 1, infinity, infinity) needs":     func() { s.TruncatedNormal(0, 1, inf, inf, at) },
			"mean of lognormal is 0":               func() { s.Lognormal(0, 1, at) },
			"deviation of lognormal is -1":         func() { s.Lognormal(1, -1, at) },
			"triangular(1, 5, 3) needs":            func() { s.Triangular(1, 5, 3, at) },
			"pert(1, NaN, 3) needs":                func() { s.Pert(1, nan, 3, at) },
			"phases of erlang is 0":                func() { s.Erlang(0, 1, at) },
			"mean of erlang is -1":                 func() { s.Erlang(2, -1, at) },
			"shape of gamma is 0":                  func() { s.Gamma(0, 1, at) },
			"scale of gamma is -1":                 func() { s.Gamma(1, -1, at) },
			"shape of weibull is 0":                func() { s.Weibull(0, 1, at) },
			"scale of weibull is -1":               func() { s.Weibull(1, -1, at) },
			"beta(1, 0) needs":                     func() { s.Beta(1, 0, at) },
			"mean of poisson is -1":                func() { s.Poisson(-1, at) },
			"mean of poisson is 1e+30":             func() { s.Poisson(1e30, at) },
			"trials of binomial is -1":             func() { s.Binomial(-1, 0.5, at) },
			"probability of binomial is 1.5":       func() { s.Binomial(1, 1.5, at) },
			"probability of geometric is 0":        func() { s.Geometric(0, at) },
			"geometric(1e-300) needs":              func() { s.Geometric(1e-300, at) },
			"probability of bernoulli is NaN":      func() { s.Bernoulli(nan, at) },
			"values number 2 and the weights 1":    func() { s.Weighted([]float64{1}, 2, at) },
			"discrete needs at least one value":    func() { s.Weighted(nil, 0, at) },
			"weight at index 1 of discrete is -1":  func() { NewAliasTable([]float64{2, -1}, 2, at) },
			"sum of the weights of discrete is 0,": func() { NewAliasTable([]float64{0, 0}, 2, at) },
			"empirical needs at least one value":   func() { s.Resample(0, at) },
		} {
			if found := faultOf(draw); found == nil || found.Where() != at || !strings.Contains(found.Error(), want) {
				t.Errorf("got the fault %v, want %q", found, want)
			}
		}
	}
}

func TestAnyEngineTakesDegenerateArguments(t *testing.T) {
	inf, minusZero := math.Inf(1), math.Copysign(0, -1)
	for _, inverse := range []bool{false, true} {
		s := openTestStream(inverse, "degenerate")
		for range 200 {
			for i, pair := range [][2]float64{
				{s.Exponential(0, 0), 0}, {s.Exponential(minusZero, 0), 0}, {s.Exponential(inf, 0), inf},
				{s.Gap(0, 0), inf}, {s.Gap(minusZero, 0), inf},
				{s.Uniform(2, 2, 0), 2}, {s.Triangular(2, 2, 2, 0), 2}, {s.Pert(2, 2, 2, 0), 2},
				{s.Normal(2, 0, 0), 2}, {s.Lognormal(2, 0, 0), 2}, {s.Lognormal(0, 0, 0), 0},
				{s.TruncatedNormal(2, 0, 2, 3, 0), 2}, {s.TruncatedNormal(0, 1, 2, 2, 0), 2},
				{s.Erlang(5, 0, 0), 0}, {s.Gamma(2, 0, 0), 0}, {s.Weibull(1e-9, 0, 0), 0},
				{float64(s.UniformInt(2, 2, 0)), 2}, {float64(s.Below(1)), 0},
				{float64(s.Poisson(0, 0)), 0}, {float64(s.Geometric(1, 0)), 0},
				{float64(s.Binomial(0, 0.5, 0)), 0}, {float64(s.Binomial(9, 0, 0)), 0}, {float64(s.Binomial(9, 1, 0)), 9},
			} {
				if math.Float64bits(pair[0]) != math.Float64bits(pair[1]) {
					t.Fatalf("case %d gives %v, want %v", i, pair[0], pair[1])
				}
			}
			if s.Bernoulli(0, 0) || !s.Bernoulli(1, 0) {
				t.Fatal("bernoulli is uncertain at a probability of 0 or 1")
			}
		}
	}
}

func TestExtremeArgumentsGiveValuesInRange(t *testing.T) {
	inf := math.Inf(1)
	sizes := []float64{5e-324, 1e-300, 1e-17, 1e-3, 1, 1e5, 1e17, 1e160, 8e307}
	for _, inverse := range []bool{false, true} {
		s := openTestStream(inverse, "extreme")
		for _, a := range sizes {
			for _, b := range sizes {
				n, p := int64(math.MaxInt64/max(1, min(a, 1e18))/1.001), min(b, 0.5)
				for range 10 {
					for name, c := range map[string][3]float64{
						"gamma":            {0, s.Gamma(a, b, 0), inf},
						"weibull":          {0, s.Weibull(a, b, 0), inf},
						"lognormal":        {0, s.Lognormal(a, b, 0), inf},
						"beta":             {0, s.Beta(a, b, 0), 1},
						"triangular":       {-a, s.Triangular(-a, 0, b, 0), b},
						"truncated tail":   {a, s.TruncatedNormal(0, b, a, inf, 0), inf},
						"truncated side":   {-2 * a, s.TruncatedNormal(0, b, -2*a, -a, 0), -a},
						"truncated middle": {-a, s.TruncatedNormal(0, b, -a, a, 0), a},
						"erlang":           {0, s.Erlang(n, b, 0), inf},
						"poisson":          {0, float64(s.Poisson(min(a, 1e18), 0)), 2*a + 30},
						"binomial":         {0, float64(s.Binomial(n, p, 0)), min(float64(n), 2*float64(n)*p+30)},
					} {
						if !(c[0] <= c[1] && c[1] <= c[2]) {
							t.Fatalf("%s with %v and %v gives %v (inverse: %v)", name, a, b, c[1], inverse)
						}
					}
				}
			}
		}
	}
}
