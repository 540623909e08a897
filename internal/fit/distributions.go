package fit

import (
	"math"
	"slices"
	"strconv"

	"github.com/desgen/desgen/internal/fit/distribution"
	"github.com/desgen/desgen/internal/fit/independence"
)

const (
	asDiscrete   = "discrete"
	asContinuous = "continuous"
)

// Sizes of a sample.
const (
	fewestValues = 5
	fewValues    = 30
)

// distributionReport ranks the families for a column, or for the gaps between its times.
type distributionReport struct {
	heading
	Gaps bool    `json:"gaps"`
	Mean float64 `json:"mean"`
	SD   float64 `json:"sd"`
	Min  float64 `json:"min"`
	Max  float64 `json:"max"`
	As   string  `json:"as"`
	// Choice is the expression to paste, or nil if nothing fits.
	Choice  *string              `json:"choice"`
	Ranking distribution.Ranking `json:"ranking"`

	kind     columnKind
	rounding distribution.Rounding
	// eitherWay is set for whole numbers when -as did not say how to take them.
	eitherWay bool
}

func rankDistributions(c *column, request Request) (*distributionReport, error) {
	r := &distributionReport{kind: c.kind, Gaps: request.Gaps || c.kind == timestamps, Ranking: distribution.Ranking{}}
	if c.kind == bools && (r.Gaps || request.As == asContinuous) {
		return nil, c.errorf("true and false are neither times nor continuous")
	}
	values := r.takeValues(c)
	if len(values) < fewestValues {
		return nil, c.errorf("a fit needs at least %d %s, and it has %d", fewestValues, r.noun(), len(values))
	}
	sample := distribution.NewSample(values, r.rounding)
	if request.As == asDiscrete && !sample.Whole() {
		return nil, c.errorf("-as discrete needs whole numbers, and some %s have fractions", r.noun())
	}
	r.heading = c.heading
	r.Size, r.Mean, r.SD, r.Min, r.Max = sample.Size, sample.Mean, sample.SD, sample.Min, sample.Max

	if sample.Distinct() == 1 {
		r.As, r.Choice = asDiscrete, new(distribution.Literal(r.Min))
		if c.kind == bools {
			r.Choice = new(strconv.FormatBool(r.Min == 1))
		}
		return r, nil
	}
	r.rank(sample, request.As)
	if choice, ok := r.Ranking.Choice(); ok {
		r.Choice = &choice.Expression
		// A queue feels the mean most, and neither the likelihood nor KS holds a fit to it.
		if math.Abs(choice.Mean-r.Mean) > 0.05*max(math.Abs(r.Mean), r.SD/2) {
			r.warn("The fit's mean is %s, but that of the %s is %s. Look at the largest and smallest of them.",
				figure(choice.Mean), r.noun(), figure(r.Mean))
		}
	}
	r.warnOfValues(values)
	r.warnOfOrder(values)
	return r, nil
}

// takeValues gives the values or the gaps, in the report's unit, and finds their rounding.
func (r *distributionReport) takeValues(c *column) []float64 {
	step := distribution.Step(c.values)
	r.rounding = distribution.Rounding{Step: step / c.perUnit, OfEnds: r.Gaps}
	values := c.values
	if r.Gaps {
		c.sortTimes()
		values = gapsBetween(c.values, step)
	}
	for i := range values {
		values[i] /= c.perUnit
	}
	return values
}

func gapsBetween(times []float64, step float64) []float64 {
	var gaps []float64
	for i := 1; i < len(times); i++ {
		gap := times[i] - times[i-1]
		if step > 0 {
			// Subtraction leaves equal gaps unequal in their last bits.
			gap = distribution.Significant(math.Round(gap/step)*step, 15)
		}
		gaps = append(gaps, gap)
	}
	return gaps
}

// rank takes whole numbers as counts, unless they are times or only a rounded continuous family suits them.
func (r *distributionReport) rank(sample *distribution.Sample, as string) {
	const fewDistinct = 6
	r.eitherWay = as == "" && sample.Whole() && !r.Gaps && r.Unit == "" && r.kind == numbers
	if as != asDiscrete && !r.eitherWay && r.kind != bools {
		r.As, r.Ranking = asContinuous, distribution.Continuous(sample)
		return
	}
	r.As, r.Ranking = asDiscrete, distribution.Discrete(sample)
	if r.eitherWay && sample.Distinct() > fewDistinct && r.rounding.Step > 0 {
		if rounded := distribution.Continuous(sample); rounded.Outdoes(r.Ranking) {
			r.As, r.Ranking = asContinuous, rounded
		}
	}
}

func (r *distributionReport) warnOfValues(values []float64) {
	if r.Size < fewValues {
		r.warn("%d %s are too few to tell the families apart. Choose by what you know of the process.", r.Size, r.noun())
	}
	if r.Min != 0 || r.As != asContinuous || r.Choice != nil && r.rounding.Step > 0 {
		return
	}
	zeros := 0
	for _, value := range values {
		if value == 0 {
			zeros++
		}
	}
	switch {
	case r.Gaps && zeros > r.Size/20:
		r.warn("%d of the gaps are 0. If arrivals come in groups, fit the gaps between groups and give the source a batch.", zeros)
	case r.rounding.Step == 0:
		r.warn("Some %s are exactly 0 (%d), which rules out lognormal, gamma, erlang, weibull and beta.", r.noun(), zeros)
	}
}

func (r *distributionReport) warnOfOrder(values []float64) {
	timeStep, advice := 0.0, ""
	if r.Gaps {
		timeStep, advice = r.rounding.Step, " If the rate follows the clock, use -rates."
	} else if r.Size >= 10 && slices.IsSorted(values) {
		r.warn("The values never fall, so their order cannot be checked. If they are times of arrival, use -gaps or -rates.")
		return
	}
	found := independence.Check(values, timeStep)
	if found.Correlated {
		r.warn("The %s are correlated, each with the next (rank correlation %.2f). Independent draws will not give the same queues.%s",
			r.noun(), found.Correlation, advice)
	}
	if found.PartMeans != nil {
		r.warn("The %s drift: from first to last, the means of their five parts are %s. One distribution hides that.%s",
			r.noun(), figures(found.PartMeans), advice)
	}
}

func (r *distributionReport) noun() string {
	if r.Gaps {
		return "gaps"
	}
	return "values"
}
