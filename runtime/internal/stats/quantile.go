package stats

import (
	"cmp"
	"math"
	"slices"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// sketchSize is how many distinct values a sketch keeps exactly, and how many
// new ones it collects before sorting them in.
const sketchSize = 512

// QuantileSketch estimates quantiles of weighted values in bounded memory.
//
// It is a merging t-digest that remembers which of its points stand for a single
// value. Those are never interpolated, so ties give exact answers.
type QuantileSketch struct {
	kept    []sketchPoint // in order of value
	fresh   []sketchPoint
	scratch []sketchPoint
	sorter  pointSorter
}

type sketchPoint struct {
	value, weight float64
	blended       bool // value is the mean of several
}

// Reset forgets every value.
func (q *QuantileSketch) Reset() { q.kept, q.fresh = q.kept[:0], q.fresh[:0] }

// Add gives weight to value: 1 for an observation, time for a level.
func (q *QuantileSketch) Add(value, weight float64) {
	if weight <= 0 {
		return
	}
	if len(q.fresh) == sketchSize {
		points := q.gather()
		if len(points) > sketchSize {
			points = blendSketchPoints(points, 1)
		}
		q.kept, q.fresh, q.scratch = points, q.fresh[:0], q.kept
	}
	q.fresh = append(q.fresh, sketchPoint{value: value, weight: weight})
}

// Quantile is the least value that has a share p of the weight at or below it,
// or NaN if there are no values.
func (q *QuantileSketch) Quantile(p float64, at fault.Place) float64 {
	return q.QuantileWith(p, 0, 0, at)
}

// QuantileWith is Quantile as if value had been added with this weight.
func (q *QuantileSketch) QuantileWith(p, value, weight float64, at fault.Place) float64 {
	if !(p >= 0 && p <= 1) {
		fault.Fail(at, "a quantile needs a share from 0 to 1, such as 0.95, but this one is "+fault.FloatText(p))
	}
	points := q.gather()
	if weight > 0 {
		extra := sketchPoint{value: value}
		i, _ := slices.BinarySearchFunc(points, extra, compareSketchPoints)
		if i == len(points) || points[i].value != value {
			points = slices.Insert(points, i, extra)
			q.scratch = points
		}
		points[i].weight += weight
	}
	if len(points) == 0 {
		return math.NaN()
	}
	if slices.ContainsFunc(points, func(point sketchPoint) bool { return point.blended }) {
		// Single values between blended points would flatten the line drawn
		// through them. A looser limit makes room for them in their neighbours.
		points = blendSketchPoints(points, 1.25)
	}
	total, below := sketchWeight(points), 0.0
	for i, point := range points[:len(points)-1] {
		// Dividing, unlike multiplying p, makes 7 of 100 reach 0.07 exactly.
		if p < 1 && (below+point.weight)/total >= p {
			return interpolateSketch(points, i, float64(p*total)-below)
		}
		below += point.weight
	}
	return points[len(points)-1].value
}

// gather merges every point into scratch, in order and with ties joined.
func (q *QuantileSketch) gather() []sketchPoint {
	q.sorter.sort(q.fresh)
	points, kept, fresh := q.scratch[:0], q.kept, q.fresh
	for len(kept)+len(fresh) > 0 {
		var next sketchPoint
		if len(fresh) == 0 || len(kept) > 0 && kept[0].value <= fresh[0].value {
			next, kept = kept[0], kept[1:]
		} else {
			next, fresh = fresh[0], fresh[1:]
		}
		if last := len(points) - 1; last >= 0 && points[last].value == next.value {
			points[last].weight += next.weight
			points[last].blended = points[last].blended && next.blended
		} else {
			points = append(points, next)
		}
	}
	q.scratch = points
	return points
}

// compareSketchPoints breaks ties by weight, so that sums do not depend on how
// the sort moves equal values.
func compareSketchPoints(a, b sketchPoint) int {
	switch {
	case a.value < b.value:
		return -1
	case a.value > b.value:
		return 1
	}
	return cmp.Compare(a.weight, b.weight)
}

func sketchWeight(points []sketchPoint) (total float64) {
	for _, point := range points {
		total += point.weight
	}
	return total
}

// blendSketchPoints joins light neighbours in place, but never the two extremes.
func blendSketchPoints(points []sketchPoint, looseness float64) []sketchPoint {
	total, below := sketchWeight(points), points[0].weight
	joined := points[:2]
	for _, next := range points[2 : len(points)-1] {
		last := &joined[len(joined)-1]
		weight := last.weight + next.weight
		if weight/total > looseness*blendLimit(min(below, total-below-weight)/total) {
			below += last.weight
			joined = append(joined, next)
			continue
		}
		*last = sketchPoint{valueBetween(last.value, next.value, next.weight/weight), weight, true}
	}
	return append(joined, points[len(points)-1])
}

// blendLimit is the greatest share of the weight that a blended point may hold
// when a share tail lies beyond it. It is 1% at the median and shrinks towards
// the ends, at a rate that leaves fewer than sketchSize points.
func blendLimit(tail float64) float64 {
	root := math.Sqrt(max(1e-12, tail*(1-tail)))
	return 0.032 * root * math.Sqrt(root)
}

// interpolateSketch estimates the value that lies depth into the weight of point i.
func interpolateSketch(points []sketchPoint, i int, depth float64) float64 {
	point := points[i]
	if !point.blended {
		return point.value
	}
	span := float64(point.weight / 2)
	offset, neighbour := depth-span, points[i+1]
	if offset < 0 {
		offset, neighbour = -offset, points[i-1]
	}
	if math.IsInf(neighbour.value, 0) {
		return point.value
	}
	if neighbour.blended {
		span += float64(neighbour.weight / 2)
	}
	return valueBetween(point.value, neighbour.value, offset/span)
}

func valueBetween(from, to, share float64) float64 {
	value := float64(from*(1-share)) + float64(to*share)
	return max(min(from, to), min(max(from, to), value))
}
