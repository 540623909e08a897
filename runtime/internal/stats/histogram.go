package stats

import (
	"math"
	"slices"
)

// Histogram adds up weights in bins of equal width. A bin includes its lower
// edge. Call Reset before the first Add.
type Histogram struct {
	lower, width, perWidth float64
	under, over            float64
	weights                []float64
	edges                  []float64 // one more than weights
}

// Reset empties the histogram and lays out its bins. The caller has checked
// that lower is finite and that width and bins are positive.
func (h *Histogram) Reset(lower, width float64, bins int) {
	h.under, h.over = 0, 0
	if lower == h.lower && width == h.width && bins+1 == len(h.edges) {
		clear(h.weights)
		return
	}
	h.lower, h.width, h.perWidth = lower, width, 1/width
	h.weights, h.edges = make([]float64, bins), make([]float64, bins+1)
	first, step, scale := wholeDecimals(lower, width, bins)
	for i := range h.edges {
		h.edges[i] = (first + float64(float64(i)*step)) / scale
	}
}

// wholeDecimals scales lower and width by a power of ten to whole numbers, if
// it can. Edges are then exact until one division, so 3 times 0.1 is 0.3.
func wholeDecimals(lower, width float64, bins int) (first, step, scale float64) {
	for scale = 1; scale <= 1e22; scale *= 10 {
		first, step = math.Round(lower*scale), math.Round(width*scale)
		if math.Abs(first)+float64(float64(bins)*step) >= 1<<53 {
			break
		}
		if first/scale == lower && step/scale == width {
			return first, step, scale
		}
	}
	return lower, width, 1
}

// Add puts weight in the bin of value: 1 for an observation, time for a level.
func (h *Histogram) Add(value, weight float64) {
	last := len(h.weights) - 1
	switch {
	case value < h.edges[0]:
		h.under += weight
	case value < h.edges[last+1]:
		// The quotient may be one off beside an edge, so the edges decide.
		i := last
		if guess := (value - h.lower) * h.perWidth; guess < float64(last) {
			i = max(0, int(guess))
		}
		for value < h.edges[i] {
			i--
		}
		for value >= h.edges[i+1] {
			i++
		}
		h.weights[i] += weight
	default:
		h.over += weight
	}
}

// Under is the weight below the first bin.
func (h *Histogram) Under() float64 { return h.under }

// Over is the weight from the upper edge of the last bin on.
func (h *Histogram) Over() float64 { return h.over }

// Bin is the weight in bin i.
func (h *Histogram) Bin(i int) float64 { return h.weights[i] }

// Bins is the number of bins.
func (h *Histogram) Bins() int { return len(h.weights) }

// Edges returns the lower edge of each bin and the upper edge of the last.
func (h *Histogram) Edges() []float64 { return slices.Clone(h.edges) }

// Copy returns a histogram that later changes to either one do not reach.
func (h *Histogram) Copy() Histogram {
	twin := *h // edges are never changed in place, so they can be shared
	twin.weights = slices.Clone(h.weights)
	return twin
}
