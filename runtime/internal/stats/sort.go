package stats

import (
	"math"
	"math/bits"
	"slices"
)

// pointSorter puts points in the order of compareSketchPoints, several times as fast as a
// general sort: it merges runs of ints, and has no branch that depends on them.
type pointSorter struct{ from, to []pointKey }

// pointKey sorts as its point does. Weights are positive, so their bits do as they are.
type pointKey struct{ value, weight uint64 }

func (s *pointSorter) sort(points []sketchPoint) {
	if slices.IsSortedFunc(points, compareSketchPoints) {
		return
	}
	from := s.from[:0]
	for _, point := range points {
		word := math.Float64bits(point.value)
		from = append(from, pointKey{word ^ (uint64(int64(word)>>63) | 1<<63), math.Float64bits(point.weight)})
	}
	// Keys that come last fill it up to a power of two, so that all runs are equally long.
	for len(from)&(len(from)-1) != 0 {
		from = append(from, pointKey{math.MaxUint64, math.MaxUint64})
	}
	s.to = append(s.to[:0], from...)
	to := s.to
	for run := 1; run < len(from); run *= 2 {
		for start := 0; start < len(from); start += 2 * run {
			mergeHalves(to[start:][:2*run], from[start:][:2*run])
		}
		from, to = to, from
	}
	for i, key := range from[:len(points)] {
		word := key.value ^ (^uint64(int64(key.value)>>63) | 1<<63)
		points[i] = sketchPoint{value: math.Float64frombits(word), weight: math.Float64frombits(key.weight)}
	}
	s.from, s.to = from, to
}

// before is 1 if k comes before other, and 0 if not.
func (k pointKey) before(other pointKey) int {
	_, borrow := bits.Sub64(k.weight, other.weight, 0)
	_, borrow = bits.Sub64(k.value, other.value, borrow)
	return int(borrow)
}

// mergeHalves fills half of to from the front and half from the back, so neither half of from can run out.
func mergeHalves(to, from []pointKey) {
	half := len(from) / 2
	left, right, leftEnd, rightEnd := 0, half, half-1, len(from)-1
	for i := range half {
		takesRight := from[right].before(from[left])
		to[i] = from[left+(right-left)&-takesRight]
		left, right = left+1-takesRight, right+takesRight

		takesLeft := from[rightEnd].before(from[leftEnd])
		to[len(to)-1-i] = from[rightEnd+(leftEnd-rightEnd)&-takesLeft]
		leftEnd, rightEnd = leftEnd-takesLeft, rightEnd-1+takesLeft
	}
}
