// Package independence looks for signs that values are not independent draws from one distribution.
//
// It works on ranks, so a skewed distribution or an outlier raises no alarm. A finding must be
// both unlikely by chance and large enough to matter.
package independence

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

const (
	falseAlarms  = 0.002 // of each test
	fewestTested = 20
	parts        = 5
)

// Findings are what Check finds.
type Findings struct {
	// Correlation is that of each value's rank with the next one's.
	Correlation float64
	Correlated  bool
	// PartMeans are the means of five consecutive parts if their levels differ, and otherwise nil.
	PartMeans []float64
}

// Check takes values in their order. If they are gaps between rounded times, timeStep is the
// rounding: what it adds to one gap it takes from the next, which is no correlation of the arrivals.
func Check(values []float64, timeStep float64) Findings {
	if len(values) < fewestTested || slices.Min(values) == slices.Max(values) {
		return Findings{}
	}
	size := float64(len(values))
	ranks := standardRanks(values)
	var found Findings
	for i, rank := range ranks[1:] {
		found.Correlation += rank * ranks[i] / size
	}
	noise := max(distuv.UnitNormal.Quantile(1-falseAlarms/2)/math.Sqrt(size), 0.05)
	ofRounding := timeStep * timeStep / 6 / stat.Variance(values, nil)
	unbiased := found.Correlation + 1/size
	found.Correlated = (unbiased > noise || unbiased < -noise-ofRounding) && !mostlyTied(ranks)
	if drifts(ranks) {
		for i := range parts {
			found.PartMeans = append(found.PartMeans, stat.Mean(part(values, i), nil))
		}
	}
	return found
}

// drifts is Kruskal and Wallis's test.
func drifts(ranks []float64) bool {
	const leastShareOfVariance = 0.0025
	statistic := 0.0
	for i := range parts {
		mean := stat.Mean(part(ranks, i), nil)
		statistic += float64(len(part(ranks, i))) * mean * mean
	}
	critical := distuv.ChiSquared{K: parts - 1}.Quantile(1 - falseAlarms)
	return statistic > max(critical, leastShareOfVariance*float64(len(ranks)))
}

// mostlyTied reports whether so few values differ from the rest that a pair or two of
// them, side by side by chance, would pass for correlation.
func mostlyTied(ranks []float64) bool {
	kurtosis := stat.Moment(4, ranks, nil)
	return kurtosis*kurtosis > float64(len(ranks))
}

func part(values []float64, i int) []float64 {
	return values[i*len(values)/parts : (i+1)*len(values)/parts]
}

// standardRanks have mean 0 and variance 1. Equal values share their mean rank.
func standardRanks(values []float64) []float64 {
	type placed struct {
		value float64
		place int
	}
	sorted := make([]placed, len(values))
	for i, value := range values {
		sorted[i] = placed{value, i}
	}
	slices.SortFunc(sorted, func(a, b placed) int { return cmp.Compare(a.value, b.value) })
	ranks := make([]float64, len(values))
	for from, to := 0, 0; from < len(sorted); from = to {
		for to < len(sorted) && sorted[to].value == sorted[from].value {
			to++
		}
		for _, tied := range sorted[from:to] {
			ranks[tied.place] = float64(from+to) / 2
		}
	}
	mean, sd := stat.PopMeanStdDev(ranks, nil)
	for i, rank := range ranks {
		ranks[i] = (rank - mean) / sd
	}
	return ranks
}
