package report

import "math"

// metricSummary sums up the finite values of a metric. It computes the bits that
// a stats.Tally does, but needs no Reset, and can be put in a file as numbers.
type metricSummary struct {
	count                       int64
	sum, least, most            float64
	origin, deviations, squares float64 // from the first value
}

// summaryNumbers is how many numbers hold a metricSummary.
const summaryNumbers = 7

func (s *metricSummary) record(x float64) {
	switch {
	case !(math.Abs(x) <= math.MaxFloat64): // calling isFiniteFigure would keep this from being inlined
		return
	case s.count == 0:
		s.origin, s.least, s.most = x, x, x
	case x < s.least:
		s.least = x
	case x > s.most:
		s.most = x
	}
	s.count++
	s.sum += x
	x -= s.origin
	s.deviations += x
	s.squares += float64(x * x)
}

// mean keeps rounding from putting that of equal values beside them. A sum that overflowed stays infinite.
func (s *metricSummary) mean() float64 {
	mean := s.sum / float64(s.count)
	if !isFiniteFigure(mean) {
		return mean
	}
	return max(s.least, min(s.most, mean))
}

func (s *metricSummary) deviation() float64 {
	if s.count < 2 {
		return math.NaN()
	}
	n := float64(s.count)
	return math.Sqrt(max(0, s.squares-float64(s.deviations*(s.deviations/n))) / (n - 1))
}

func (s *metricSummary) appendTo(numbers []float64) []float64 {
	return append(numbers, float64(s.count), s.sum, s.least, s.most, s.origin, s.deviations, s.squares)
}

// summaryFrom undoes appendTo.
func summaryFrom(n []float64) metricSummary {
	return metricSummary{int64(n[0]), n[1], n[2], n[3], n[4], n[5], n[6]}
}
