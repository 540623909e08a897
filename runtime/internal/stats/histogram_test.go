package stats

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"testing"
)

func weightsOf(h *Histogram) []float64 {
	all := []float64{h.Under()}
	for i := range h.Bins() {
		all = append(all, h.Bin(i))
	}
	return append(all, h.Over())
}

func TestHistogramEdgesAreAsWrittenInDecimal(t *testing.T) {
	const bins = 200
	decimal := func(thousandths int) float64 {
		x, _ := strconv.ParseFloat(fmt.Sprintf("%de-3", thousandths), 64)
		return x
	}
	for _, c := range []struct{ lower, width int }{{0, 100}, {-700, 70}, {1, 3}, {1_000_000_100, 10}, {5000, 25000}} {
		var h Histogram
		h.Reset(decimal(c.lower), decimal(c.width), bins)
		for i := range bins + 1 {
			edge := decimal(c.lower + i*c.width)
			h.Add(edge, 1)
			h.Add(math.Nextafter(edge, -inf), 10)
		}
		want := append(append([]float64{10}, slices.Repeat([]float64{11}, bins)...), 1)
		if got := weightsOf(&h); !slices.Equal(got, want) {
			t.Errorf("%+v thousandths: %v", c, got)
		}
	}
}

func TestHistogramTakesAnyValueAndWidth(t *testing.T) {
	var h Histogram
	h.Reset(0, 1.0/3, 3)
	for _, x := range []float64{-inf, -1e300, 0, 1.0 / 3, 0.5, 0.9, 1, 1e300, inf} {
		h.Add(x, 0.5)
		h.Add(x, 0)
	}
	if got, want := weightsOf(&h), []float64{1, 0.5, 1, 0.5, 1.5}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestHistogramCopyAndReset(t *testing.T) {
	var h Histogram
	h.Reset(0, 1, 2)
	h.Add(0, 1)
	h.Add(5, 1)
	twin := h.Copy()
	twin.Add(1, 1)
	if n := testing.AllocsPerRun(5, func() { h.Reset(0, 1, 2) }); n != 0 {
		t.Errorf("Reset allocates %v times", n)
	}
	if got := weightsOf(&h); !slices.Equal(got, []float64{0, 0, 0, 0}) {
		t.Errorf("after Reset: %v", got)
	}
	h.Reset(10, 1, 2)
	twin.Add(1, 1)
	if got := weightsOf(&twin); !slices.Equal(got, []float64{0, 1, 2, 1}) {
		t.Errorf("copy: %v", got)
	}
}
