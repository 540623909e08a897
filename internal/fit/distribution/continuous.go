package distribution

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// family is a continuous distribution of the model language, with its arguments as a model writes them.
type family struct {
	name       string
	parameters []parameter
	// fixed are the arguments that follow the estimated ones.
	fixed []string
	suits func(*Sample) bool
	// start is where the search begins. Where the estimate has a closed form, it is that.
	start func(*Sample) []float64
	// law is nil for arguments that are not allowed.
	law func(arguments []float64) law
	// criticalKS, over the root of the size, is the distance that about one true sample in a
	// hundred exceeds. Estimating brings a fit closer, so most are below the tables' 1.63.
	criticalKS float64
}

type parameter struct {
	name string
	role role
}

type role int

const (
	positive role = iota
	location
	lowerBound
	upperBound
	wholeNumber // stays as it starts
)

var threePoints = []parameter{{"lo", lowerBound}, {"mode", location}, {"hi", upperBound}}

var continuousFamilies = []family{
	{
		name: "exponential", parameters: []parameter{{"mean", positive}}, suits: notNegative, criticalKS: 1.31,
		start: func(s *Sample) []float64 { return []float64{s.Mean} },
		law:   func(a []float64) law { return distuv.Exponential{Rate: 1 / a[0]} },
	},
	{
		name: "uniform", parameters: []parameter{{"lo", lowerBound}, {"hi", upperBound}}, suits: always, criticalKS: 1.63,
		start: func(s *Sample) []float64 { return []float64{s.Min, s.Max} },
		law:   uniformLaw,
	},
	{
		name: "normal", parameters: []parameter{{"mean", location}, {"sd", positive}}, suits: always, criticalKS: 1.05,
		start: meanAndSD,
		law:   func(a []float64) law { return distuv.Normal{Mu: a[0], Sigma: a[1]} },
	},
	{
		name: "truncated_normal", parameters: []parameter{{"mean", location}, {"sd", positive}},
		fixed: []string{"0", "infinity"}, criticalKS: 1.05,
		suits: func(s *Sample) bool { return s.Min >= 0 && s.Mean < 8*s.SD },
		start: meanAndSD,
		law:   positiveNormalLaw,
	},
	{
		name: "lognormal", parameters: []parameter{{"mean", positive}, {"sd", positive}}, suits: skewable, criticalKS: 1.05,
		start: lognormalStart,
		law:   lognormalLaw,
	},
	{
		name: "triangular", parameters: threePoints, suits: always, criticalKS: 1.4,
		start: threePointStart(1),
		law:   threePointLaw(func(lo, mode, hi float64) law { return distuv.NewTriangle(lo, hi, mode, nil) }),
	},
	{
		name: "pert", parameters: threePoints, suits: always, criticalKS: 1.2,
		start: threePointStart(4),
		law:   threePointLaw(func(lo, mode, hi float64) law { return newPERT(lo, mode, hi) }),
	},
	{
		name: "gamma", parameters: []parameter{{"shape", positive}, {"scale", positive}}, criticalKS: 1.1,
		suits: skewable,
		start: gammaStart,
		law:   func(a []float64) law { return distuv.Gamma{Alpha: a[0], Beta: 1 / a[1]} },
	},
	{
		name: "weibull", parameters: []parameter{{"shape", positive}, {"scale", positive}}, suits: skewable, criticalKS: 1.05,
		start: weibullStart,
		law:   func(a []float64) law { return distuv.Weibull{K: a[0], Lambda: a[1]} },
	},
	{
		name: "beta", parameters: []parameter{{"a", positive}, {"b", positive}}, criticalKS: 1.15,
		suits: func(s *Sample) bool { return skewable(s) && s.Max <= 1 },
		start: betaStart,
		law:   func(a []float64) law { return distuv.Beta{Alpha: a[0], Beta: a[1]} },
	},
}

// erlangFamily is the gamma with a given whole shape.
func erlangFamily(k float64) family {
	return family{
		name: "erlang", parameters: []parameter{{"k", wholeNumber}, {"mean", positive}}, criticalKS: 1.25,
		start: func(s *Sample) []float64 { return []float64{k, s.Mean} },
		law:   func(a []float64) law { return distuv.Gamma{Alpha: a[0], Beta: a[0] / a[1]} },
	}
}

func always(*Sample) bool        { return true }
func notNegative(s *Sample) bool { return s.Min >= 0 }

// skewable is for the families of positive values. It allows a 0 that may be a small value,
// rounded, but not a spread so narrow that they are all the normal with awkward arguments.
func skewable(s *Sample) bool {
	return (s.Min > 0 || s.Min == 0 && s.rounding.Step > 0) && s.Mean < 1000*s.SD
}

func meanAndSD(s *Sample) []float64 { return []float64{s.Mean, observed{s}.StdDev()} }

func uniformLaw(a []float64) law {
	if a[0] >= a[1] {
		return nil
	}
	return distuv.Uniform{Min: a[0], Max: a[1]}
}

func positiveNormalLaw(a []float64) law {
	// Further out it is an exponential, and the search would never end.
	if a[0] < -6*a[1] {
		return nil
	}
	return newPositiveNormal(a[0], a[1])
}

func lognormalStart(s *Sample) []float64 {
	var l distuv.LogNormal
	l.Mu, l.Sigma = s.logMoments()
	return []float64{l.Mean(), l.Mean() * math.Sqrt(math.Expm1(l.Sigma*l.Sigma))}
}

func lognormalLaw(a []float64) law {
	variance := math.Log1p(a[1] / a[0] * a[1] / a[0])
	return distuv.LogNormal{Mu: math.Log(a[0]) - variance/2, Sigma: math.Sqrt(variance)}
}

// threePointStart matches the mean, which is (lo + weight mode + hi) / (weight + 2).
func threePointStart(weight float64) func(*Sample) []float64 {
	return func(s *Sample) []float64 {
		lo, hi := max(s.Min-s.SD/4, s.floor()), s.Max+s.SD/4
		return []float64{lo, min(max(((weight+2)*s.Mean-lo-hi)/weight, s.Min), s.Max), hi}
	}
}

func threePointLaw(build func(lo, mode, hi float64) law) func([]float64) law {
	return func(a []float64) law {
		if a[0] <= a[1] && a[1] <= a[2] && a[0] < a[2] {
			return build(a[0], a[1], a[2])
		}
		return nil
	}
}

func gammaStart(s *Sample) []float64 {
	shape := s.Mean / s.SD * s.Mean / s.SD
	return []float64{shape, s.Mean / shape}
}

// weibullStart matches the moments of the logarithm, which has a Gumbel distribution.
func weibullStart(s *Sample) []float64 {
	const eulerGamma = 0.5772156649
	mean, sd := s.logMoments()
	shape := math.Pi / math.Sqrt(6) / sd
	return []float64{shape, math.Exp(mean + eulerGamma/shape)}
}

func betaStart(s *Sample) []float64 {
	sum := max(s.Mean*(1-s.Mean)/(s.SD*s.SD)-1, 0.1)
	return []float64{s.Mean * sum, (1 - s.Mean) * sum}
}
