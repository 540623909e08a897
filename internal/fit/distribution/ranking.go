package distribution

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// Fit is a family with its estimated arguments. Its figures are those of the expression as it is written.
type Fit struct {
	Family     string             `json:"family"`
	Expression string             `json:"expression"`
	Parameters map[string]float64 `json:"parameters"`
	Mean       float64            `json:"mean"`
	SD         float64            `json:"sd"`
	AIC        float64            `json:"aic"`
	KS         float64            `json:"ks"`
	// ChiSquare is for counts, if they leave it a degree of freedom.
	ChiSquare        *float64 `json:"chi_square,omitempty"`
	DegreesOfFreedom int      `json:"df,omitempty"`
	Acceptable       bool     `json:"fits"`
	// GoesNegative is set if it can give a negative value, though the sample has none.
	GoesNegative bool `json:"-"`

	estimated int
}

// Ranking is in order of AIC, best first.
type Ranking []Fit

// Continuous ranks the continuous families that can give the sample, which must not be constant.
func Continuous(s *Sample) Ranking {
	var fits []Fit
	for _, f := range continuousFamilies {
		if f.suits(s) {
			fits = append(fits, s.fitFamily(f)...)
		}
	}
	if gamma, ok := Ranking(fits).find("gamma"); ok {
		fits = append(fits, s.fitErlang(gamma.Parameters["shape"])...)
	}
	return rank(fits)
}

// fitFamily gives one fit, or none.
func (s *Sample) fitFamily(f family) []Fit {
	arguments := search{f, s}.estimate()
	if arguments == nil {
		return nil
	}
	l := f.law(arguments)
	fit := s.measure(named(f.name, f.parameters, arguments, f.fixed...), recorded{l, s}, s.rounding.Step)
	fit.Acceptable = s.within(fit.KS, f.criticalKS)
	fit.GoesNegative = s.Min >= 0 && l.CDF(0) > 1e-15
	return []Fit{fit}
}

// fitErlang tries the whole numbers on either side of the gamma's shape. With k = 1 it is the exponential again.
func (s *Sample) fitErlang(shape float64) []Fit {
	if shape <= 1 {
		return nil
	}
	both := rank(append(s.fitFamily(erlangFamily(math.Floor(shape))), s.fitFamily(erlangFamily(math.Ceil(shape)))...))
	if len(both) == 0 || both[0].Parameters["k"] == 1 {
		return nil
	}
	return both[:1]
}

func named(name string, parameters []parameter, arguments []float64, fixed ...string) Fit {
	fit := Fit{Family: name, Parameters: map[string]float64{}, estimated: len(parameters)}
	var written []string
	for i, p := range parameters {
		fit.Parameters[p.name] = arguments[i]
		written = append(written, Literal(arguments[i]))
	}
	fit.Expression = name + "(" + strings.Join(append(written, fixed...), ", ") + ")"
	return fit
}

func rank(fits []Fit) Ranking {
	fits = slices.DeleteFunc(fits, func(f Fit) bool {
		all := f.AIC + f.KS + f.Mean + f.SD
		return math.IsNaN(all) || math.IsInf(all, 0)
	})
	slices.SortStableFunc(fits, func(a, b Fit) int { return cmp.Compare(a.AIC, b.AIC) })
	return fits
}

func (r Ranking) find(family string) (Fit, bool) {
	if i := slices.IndexFunc(r, func(f Fit) bool { return f.Family == family }); i >= 0 {
		return r[i], true
	}
	return Fit{}, false
}

// Differences of AIC, after Burnham and Anderson's rules of thumb.
const (
	asGood      = 2
	unsupported = 10
)

// Choice is the simplest of the best fits that are acceptable, if there is one.
func (r Ranking) Choice() (choice Fit, ok bool) {
	usable := slices.DeleteFunc(slices.Clone(r), func(f Fit) bool { return f.GoesNegative })
	reach := math.Inf(1)
	for _, f := range usable {
		switch {
		case !f.Acceptable || f.AIC > min(reach, usable[0].AIC+unsupported):
		case !ok:
			choice, ok, reach = f, true, f.AIC+asGood
		case f.estimated < choice.estimated:
			choice = f
		}
	}
	return choice, ok
}

// Outdoes reports whether r has a choice, and other has none or a far worse one.
// Both must rank probabilities of the same values: discrete, or rounded.
func (r Ranking) Outdoes(other Ranking) bool {
	own, ok := r.Choice()
	rival, contested := other.Choice()
	return ok && (!contested || rival.AIC > own.AIC+unsupported)
}
