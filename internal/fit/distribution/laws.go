package distribution

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// These are the laws that gonum lacks.

// positiveNormal is a normal, given that it is above 0.
type positiveNormal struct {
	whole        distuv.Normal
	kept, logged float64 // the share above 0, and its logarithm
}

func newPositiveNormal(mean, sd float64) positiveNormal {
	kept := distuv.UnitNormal.CDF(mean / sd)
	return positiveNormal{distuv.Normal{Mu: mean, Sigma: sd}, kept, math.Log(kept)}
}

func (n positiveNormal) LogProb(x float64) float64 { return n.whole.LogProb(x) - n.logged }

func (n positiveNormal) CDF(x float64) float64 {
	return max(0, 1-distuv.UnitNormal.CDF((n.whole.Mu-x)/n.whole.Sigma)/n.kept)
}

func (n positiveNormal) Mean() float64 {
	return n.whole.Mu + n.whole.Variance()*n.whole.Prob(0)/n.kept
}

func (n positiveNormal) StdDev() float64 {
	return math.Sqrt(n.whole.Variance() - n.Mean()*(n.Mean()-n.whole.Mu))
}

// pert is a beta, stretched over a range.
type pert struct {
	unit      distuv.Beta
	lo, width float64
}

func newPERT(lo, mode, hi float64) pert {
	share := (mode - lo) / (hi - lo)
	return pert{distuv.Beta{Alpha: 1 + 4*share, Beta: 5 - 4*share}, lo, hi - lo}
}

func (p pert) LogProb(x float64) float64 {
	return p.unit.LogProb((x-p.lo)/p.width) - math.Log(p.width)
}
func (p pert) CDF(x float64) float64 { return p.unit.CDF((x - p.lo) / p.width) }
func (p pert) Mean() float64         { return p.lo + p.width*p.unit.Mean() }
func (p pert) StdDev() float64       { return p.width * p.unit.StdDev() }

// geometric counts the failures before a success of chance p.
type geometric struct{ p float64 }

func (g geometric) LogProb(x float64) float64 { return math.Log(g.p) + x*math.Log1p(-g.p) }
func (g geometric) CDF(x float64) float64     { return max(0, -math.Expm1((x+1)*math.Log1p(-g.p))) }
func (g geometric) Mean() float64             { return (1 - g.p) / g.p }
func (g geometric) StdDev() float64           { return math.Sqrt(1-g.p) / g.p }

type uniformInt struct{ lo, hi float64 }

func (u uniformInt) choices() float64        { return u.hi - u.lo + 1 }
func (u uniformInt) LogProb(float64) float64 { return -math.Log(u.choices()) }
func (u uniformInt) CDF(x float64) float64   { return min(max((x-u.lo+1)/u.choices(), 0), 1) }
func (u uniformInt) Mean() float64           { return (u.lo + u.hi) / 2 }
func (u uniformInt) StdDev() float64         { return math.Sqrt((u.choices()*u.choices() - 1) / 12) }

// observed gives each of a sample's few values as often as the sample has it.
type observed struct{ sample *Sample }

func (o observed) LogProb(x float64) float64 { return math.Log(o.CDF(x) - o.CDF(x-1)) }

func (o observed) CDF(x float64) float64 {
	count := 0.0
	for _, p := range o.sample.distinct {
		if p.value <= x {
			count += p.count
		}
	}
	return count / float64(o.sample.Size)
}

func (o observed) Mean() float64 { return o.sample.Mean }

func (o observed) StdDev() float64 { return o.sample.SD * math.Sqrt(1-1/float64(o.sample.Size)) }
