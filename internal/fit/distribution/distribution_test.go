package distribution

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

type drawer func(*rand.Rand) float64

func draw(seed uint64, size int, one drawer) []float64 {
	source := rand.New(rand.NewPCG(seed, 1))
	values := make([]float64, size)
	for i := range values {
		values[i] = one(source)
	}
	return values
}

func exponential(mean float64) drawer {
	return func(r *rand.Rand) float64 { return mean * r.ExpFloat64() }
}

func gamma(shape, scale float64) drawer {
	return func(r *rand.Rand) float64 { return distuv.Gamma{Alpha: shape, Beta: 1 / scale, Src: r}.Rand() }
}

func rounded(one drawer) drawer {
	return func(r *rand.Rand) float64 { return math.Round(one(r)) }
}

type known struct {
	family string
	want   map[string]float64
	one    drawer
}

var knownContinuous = []known{
	{"exponential", map[string]float64{"mean": 4.5}, exponential(4.5)},
	{"uniform", map[string]float64{"lo": -3, "hi": 8}, func(r *rand.Rand) float64 { return -3 + 11*r.Float64() }},
	{"normal", map[string]float64{"mean": -20, "sd": 3}, func(r *rand.Rand) float64 { return -20 + 3*r.NormFloat64() }},
	{"truncated_normal", map[string]float64{"mean": 6, "sd": 4}, func(r *rand.Rand) float64 {
		for {
			if x := 6 + 4*r.NormFloat64(); x > 0 {
				return x
			}
		}
	}},
	{"lognormal", map[string]float64{"mean": 8.373, "sd": 4.462}, func(r *rand.Rand) float64 { return math.Exp(2 + r.NormFloat64()/2) }},
	{"triangular", map[string]float64{"lo": 5, "mode": 8, "hi": 20}, func(r *rand.Rand) float64 { return distuv.NewTriangle(5, 20, 8, r).Rand() }},
	{"pert", map[string]float64{"lo": 10, "mode": 15, "hi": 30}, func(r *rand.Rand) float64 {
		return 10 + 20*distuv.Beta{Alpha: 2, Beta: 4, Src: r}.Rand()
	}},
	{"erlang", map[string]float64{"k": 3, "mean": 12}, gamma(3, 4)},
	{"gamma", map[string]float64{"shape": 2.5, "scale": 3e-7}, gamma(2.5, 3e-7)},
	{"gamma", map[string]float64{"shape": 0.4, "scale": 3e6}, gamma(0.4, 3e6)},
	{"weibull", map[string]float64{"shape": 1.7, "scale": 30}, func(r *rand.Rand) float64 { return 30 * math.Pow(r.ExpFloat64(), 1/1.7) }},
	{"beta", map[string]float64{"a": 0.7, "b": 2}, func(r *rand.Rand) float64 { return distuv.Beta{Alpha: 0.7, Beta: 2, Src: r}.Rand() }},
}

var knownDiscrete = []known{
	{"poisson", map[string]float64{"mean": 6.5}, func(r *rand.Rand) float64 { return distuv.Poisson{Lambda: 6.5, Src: r}.Rand() }},
	{"geometric", map[string]float64{"p": 0.2}, func(r *rand.Rand) float64 { return math.Floor(r.ExpFloat64() / -math.Log(0.8)) }},
	{"binomial", map[string]float64{"n": 12, "p": 0.6}, func(r *rand.Rand) float64 { return distuv.Binomial{N: 12, P: 0.6, Src: r}.Rand() }},
	{"uniform_int", map[string]float64{"lo": -2, "hi": 9}, func(r *rand.Rand) float64 { return float64(r.IntN(12) - 2) }},
	{"bernoulli", map[string]float64{"p": 0.3}, func(r *rand.Rand) float64 { return math.Floor(r.Float64() + 0.3) }},
}

func (k known) isRecovered(t *testing.T, ranking Ranking) {
	t.Helper()
	const noise = 6 // a needless parameter gains more in one sample of 200
	fit, ok := ranking.find(k.family)
	if !ok || !fit.Acceptable || fit.AIC > ranking[0].AIC+noise {
		t.Fatalf("%s is not among the best of %+v", k.family, ranking)
	}
	for name, want := range k.want {
		if got := fit.Parameters[name]; math.Abs(got-want) > 0.05*math.Abs(want) {
			t.Errorf("%s: %s is %v, want %v", fit.Expression, name, got, want)
		}
	}
}

func TestRecoversEachFamily(t *testing.T) {
	for _, k := range knownContinuous {
		k.isRecovered(t, Continuous(NewSample(draw(1, 10_000, k.one), Rounding{})))
	}
	for _, k := range knownDiscrete {
		k.isRecovered(t, Discrete(NewSample(draw(1, 10_000, k.one), Rounding{Step: 1})))
	}
}

func TestRecoversFromRoundedValuesWithZeros(t *testing.T) {
	for _, k := range []known{
		{"exponential", map[string]float64{"mean": 1.5}, exponential(1.5)},
		{"gamma", map[string]float64{"shape": 1.5, "scale": 2}, gamma(1.5, 2)},
		{"gamma", map[string]float64{"shape": 0.5, "scale": 400}, gamma(0.5, 400)},
	} {
		k.isRecovered(t, Continuous(NewSample(draw(2, 10_000, rounded(k.one)), Rounding{Step: 1})))
	}
}

// Most of these gaps are 0, and taking them as rounded themselves would give a mean of 0.6.
func TestRecoversFromGapsBetweenRoundedTimes(t *testing.T) {
	clock := 0.0
	gaps := draw(3, 10_000, func(r *rand.Rand) float64 {
		before := math.Floor(clock)
		clock += 0.5 * r.ExpFloat64()
		return math.Floor(clock) - before
	})
	k := known{family: "exponential", want: map[string]float64{"mean": 0.5}}
	k.isRecovered(t, Continuous(NewSample(gaps, Rounding{Step: 1, OfEnds: true})))
}

// The likelihood equations, which the search knows nothing of.
func TestEstimatesAreTheLikeliest(t *testing.T) {
	values := draw(4, 5000, gamma(2, 3))
	ranking := Continuous(NewSample(values, Rounding{}))
	mean, meanLog := stat.Mean(values, nil), math.Log(stat.GeometricMean(values, nil))
	near := func(what string, got, want float64) {
		if math.Abs(got/want-1) > 1e-3 {
			t.Errorf("%s: got %v, want %v", what, got, want)
		}
	}
	fit, _ := ranking.find("exponential")
	near("exponential's mean", fit.Mean, mean)
	near("exponential's AIC", fit.AIC, 2+2*5000*(1+math.Log(mean)))
	fit, _ = ranking.find("gamma")
	near("gamma's mean", fit.Mean, mean)
	near("gamma's mean logarithm", mathext.Digamma(fit.Parameters["shape"])+math.Log(fit.Parameters["scale"]), meanLog)
	fit, _ = ranking.find("truncated_normal")
	near("truncated normal's mean", fit.Mean, mean)
	near("truncated normal's sd", fit.SD, stat.PopStdDev(values, nil))
}

func TestChoice(t *testing.T) {
	for _, c := range []struct {
		name, want string
		one        drawer
	}{
		{"the simpler of equals", "exponential", exponential(3)},
		{"never a negative duration", "truncated_normal", func(r *rand.Rand) float64 { return 10 + 2*r.NormFloat64() }},
		{"a normal far from 0", "normal", func(r *rand.Rand) float64 { return 1e9 + r.NormFloat64() }},
		{"two humps", "", func(r *rand.Rand) float64 { return 10 + 10*float64(r.IntN(2)) + r.NormFloat64() }},
	} {
		if choice, _ := Continuous(NewSample(draw(5, 2000, c.one), Rounding{})).Choice(); choice.Family != c.want {
			t.Errorf("%s: chose %q, want %q", c.name, choice.Expression, c.want)
		}
	}
}

func TestIrregularCountsGetATable(t *testing.T) {
	var values []float64
	for range 50 {
		values = append(values, 1, 2, 2, 2, 6)
	}
	choice, _ := Discrete(NewSample(values, Rounding{Step: 1})).Choice()
	if want := "discrete([1, 2, 6], [50, 150, 50])"; choice.Expression != want {
		t.Errorf("chose %q, want %q", choice.Expression, want)
	}
}

func TestTrueFamiliesAreSeldomRefused(t *testing.T) {
	refused, tried := 0, 0
	for _, k := range knownContinuous {
		for _, f := range continuousFamilies {
			for seed := uint64(0); f.name == k.family && seed < 40; seed++ {
				tried++
				if !NewSample(draw(seed, 100, k.one), Rounding{}).fitFamily(f)[0].Acceptable {
					refused++
				}
			}
		}
	}
	if refused > tried/40 {
		t.Errorf("refused %d of %d", refused, tried)
	}
}

func TestAwkwardSamplesGetARanking(t *testing.T) {
	for _, values := range [][]float64{
		{0, 0, 0, 0, 1}, {1, 1, 1, 1, 2}, {-5, -5, 5, 5, 5}, {0, 0, math.Pi, math.E, 1}, {1, 2, 3, 4, 1e15}, {0, 1, 2, 3, 1e7},
		{1e-30, 1e-10, 1, 1e10, 1e100}, {1e15, 1e15 + 1, 1e15 + 2, 1e15, 1e15}, {0.999, 1, 1, 1, 1}, {1e6, 1e6 + 1, 1e6, 1e6, 1e6},
	} {
		sample := NewSample(values, Rounding{Step: Step(values)})
		if len(Continuous(sample)) == 0 || sample.Whole() && len(Discrete(sample)) == 0 {
			t.Errorf("no ranking for %v", values)
		}
	}
}

func TestStep(t *testing.T) {
	for want, values := range map[float64][]float64{
		1: {3, -4, 0}, 60: {1.8e9, 1.8e9 + 60}, 0.25: {0.5, 1.75}, 0.001: {12.448, 22.243, 1.7e9 + 0.001}, 0: {math.Pi, 1},
	} {
		if got := Step(values); got != want {
			t.Errorf("Step(%v) = %v, want %v", values, got, want)
		}
	}
}

func BenchmarkMillionValues(b *testing.B) {
	values := draw(1, 1_000_000, gamma(2.5, 3))
	for b.Loop() {
		Continuous(NewSample(values, Rounding{}))
	}
}
