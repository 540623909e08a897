package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPointsSortAsByTheGeneralSort(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	extremes := []float64{math.Inf(-1), -math.MaxFloat64, -1, -5e-324, 0, 5e-324, 1, math.MaxFloat64, math.Inf(1)}
	var sorter pointSorter
	for name, draw := range map[string]func() float64{
		"distinct": r.NormFloat64,
		"equal":    func() float64 { return 3 },
		"extreme":  func() float64 { return extremes[r.IntN(len(extremes))] },
	} {
		for _, size := range []int{1000, 0, 1, 2, 3, 4, 5, 63, 64, 65} {
			points := make([]sketchPoint, size)
			for i := range points {
				points[i] = sketchPoint{value: draw(), weight: float64(1+r.IntN(6)) / 4}
			}
			want := slices.SortedFunc(slices.Values(points), compareSketchPoints)
			sorter.sort(points)
			if !slices.Equal(points, want) {
				t.Errorf("%d %s values sort as %v, want %v", size, name, points, want)
			}
		}
	}
}

func TestZerosOfBothSignsSortBetweenTheirNeighbours(t *testing.T) {
	minusZero := math.Copysign(0, -1)
	var points []sketchPoint
	for _, value := range []float64{5e-324, 0, minusZero, -5e-324, 0, minusZero} {
		points = append(points, sketchPoint{value: value, weight: 1})
	}
	want := slices.SortedFunc(slices.Values(points), compareSketchPoints)
	new(pointSorter).sort(points)
	if !slices.Equal(points, want) {
		t.Errorf("got %v, want %v", points, want)
	}
}
