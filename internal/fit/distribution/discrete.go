package distribution

import (
	"sort"

	"gonum.org/v1/gonum/stat/distuv"
)

// Discrete ranks the counting families. The sample must be whole and not constant.
func Discrete(s *Sample) Ranking {
	if s.Min == 0 && s.Max == 1 {
		return rank([]Fit{s.fitCounts("bernoulli", []parameter{{"p", positive}}, []float64{s.Mean},
			func(a []float64) law { return distuv.Bernoulli{P: a[0]} })})
	}
	fits := []Fit{s.fitCounts("uniform_int", []parameter{{"lo", wholeNumber}, {"hi", wholeNumber}}, []float64{s.Min, s.Max},
		func(a []float64) law { return uniformInt{a[0], a[1]} })}
	if s.Min >= 0 {
		fits = append(fits, s.fitCounts("geometric", []parameter{{"p", positive}}, []float64{1 / (1 + s.Mean)},
			func(a []float64) law { return geometric{a[0]} }))
	}
	// Gonum's tails of these two are slow and inexact at counts far above this.
	if s.Min >= 0 && s.Max <= mostTrials {
		fits = append(fits, s.fitCounts("poisson", []parameter{{"mean", positive}}, []float64{s.Mean},
			func(a []float64) law { return distuv.Poisson{Lambda: a[0]} }))
		if n, ok := s.likeliestTrials(); ok {
			fits = append(fits, s.fitCounts("binomial", []parameter{{"n", wholeNumber}, {"p", positive}}, []float64{n, s.Mean / n},
				func(a []float64) law { return distuv.Binomial{N: a[0], P: a[1]} }))
		}
	}
	// With few of each value, a table of them would win by memory alone.
	if s.Distinct() <= 20 && s.Size >= 3*s.Distinct() {
		fits = append(fits, s.fitTable())
	}
	return rank(fits)
}

const mostTrials = 1e7

// likeliestTrials is the binomial's n. It has none if the values vary as much as a Poisson's.
func (s *Sample) likeliestTrials() (float64, bool) {
	if sd := (observed{s}).StdDev(); sd*sd >= s.Mean {
		return 0, false
	}
	profile := func(n float64) float64 { return logLikelihood(distuv.Binomial{N: n, P: s.Mean / n}, s.condensed) }
	span := int(min(100*s.Max, mostTrials))
	extra := sort.Search(span, func(i int) bool { return profile(s.Max+float64(i)+1) <= profile(s.Max+float64(i)) })
	return s.Max + float64(extra), extra < span
}

func (s *Sample) fitCounts(name string, parameters []parameter, exact []float64, build func([]float64) law) Fit {
	arguments := shorten(exact, parameters, func(a []float64) float64 { return logLikelihood(build(a), s.condensed) })
	return s.judgeCounts(named(name, parameters, arguments), build(arguments))
}

func (s *Sample) fitTable() Fit {
	var values, weights []float64
	for _, p := range s.distinct {
		values, weights = append(values, p.value), append(weights, p.count)
	}
	return s.judgeCounts(Fit{
		Family:     "discrete",
		Expression: "discrete(" + arrayLiteral(values) + ", " + arrayLiteral(weights) + ")",
		Parameters: map[string]float64{},
		estimated:  len(values) - 1,
	}, observed{s})
}
