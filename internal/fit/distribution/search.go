package distribution

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/optimize"
)

// search looks for the likeliest arguments of one family.
type search struct {
	family
	sample *Sample
}

// estimate is nil if the family gives the sample no chance.
func (s search) estimate() []float64 {
	best := s.start(s.sample)
	if math.IsInf(s.score(best), -1) {
		return nil
	}
	// A simplex can collapse against a bound or a kink, so start afresh until nothing is gained.
	for range 8 {
		next := s.climb(best)
		gain := s.score(next) - s.score(best)
		if gain > 1e-6 {
			best = next
		}
		if gain < 0.01 {
			break
		}
	}
	return shorten(best, s.parameters, s.score)
}

func (s search) score(arguments []float64) float64 {
	l := s.law(arguments)
	if l == nil {
		return math.Inf(-1)
	}
	return logLikelihood(recorded{l, s.sample}, s.sample.condensed)
}

func (s search) climb(from []float64) []float64 {
	problem := optimize.Problem{Func: func(offsets []float64) float64 { return -s.score(s.move(from, offsets)) }}
	settings := optimize.Settings{
		FuncEvaluations: 1000,
		Converger:       &optimize.FunctionConverge{Absolute: 1e-5, Iterations: 20},
	}
	result, err := optimize.Minimize(problem, make([]float64, len(from)), &settings, &optimize.NelderMead{})
	if err != nil {
		return from
	}
	return s.move(from, result.X)
}

// move takes offsets that have no unit, so that the search is the same on any scale.
func (s search) move(from, offsets []float64) []float64 {
	// A gamma's tail takes very long to work out at a huge shape.
	const furthest = 5
	to := slices.Clone(from)
	for i, p := range s.parameters {
		switch p.role {
		case positive:
			to[i] *= math.Exp(min(max(offsets[i], -furthest), furthest))
		case lowerBound:
			to[i] = max(to[i]+offsets[i]*s.sample.SD, s.sample.floor())
		case location, upperBound:
			to[i] += offsets[i] * s.sample.SD
		}
	}
	return to
}

// shorten rounds arguments to four digits, or to as many more as keep the likelihood. Bounds move outward.
func shorten(arguments []float64, parameters []parameter, score func([]float64) float64) []float64 {
	const negligible = 0.05
	enough := score(arguments) - negligible
	for digits := 4; digits < 16; digits++ {
		short := slices.Clone(arguments)
		for i, p := range parameters {
			exact := arguments[i]
			if p.role == wholeNumber || exact == 0 {
				continue
			}
			short[i] = Significant(exact, digits)
			if p.role == lowerBound && short[i] > exact || p.role == upperBound && short[i] < exact {
				lastPlace := math.Pow(10, math.Floor(math.Log10(math.Abs(exact)))+1-float64(digits))
				short[i] = Significant(short[i]+math.Copysign(lastPlace, exact-short[i]), digits)
			}
		}
		if score(short) >= enough {
			return short
		}
	}
	return arguments
}

// Significant rounds to a number of significant digits.
func Significant(value float64, digits int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	if err != nil {
		return value // it would round to infinity
	}
	return rounded
}
