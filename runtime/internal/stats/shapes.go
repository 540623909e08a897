package stats

// Shapes are the histograms and quantiles that a model asks of one statistic.
type Shapes struct {
	Histograms []*Histogram
	Sketch     *QuantileSketch // or nil
}

// Add adds an observation with weight 1, or a level's value with the time that it lasted.
func (s *Shapes) Add(value, weight float64) {
	for _, h := range s.Histograms {
		h.Add(value, weight)
	}
	if s.Sketch != nil {
		s.Sketch.Add(value, weight)
	}
}

// Reset forgets the quantiles. The histograms have an owner of their own.
func (s *Shapes) Reset() {
	if s.Sketch != nil {
		s.Sketch.Reset()
	}
}

// HistogramWith is a level's histogram with the time at its present value added.
func HistogramWith(h *Histogram, value, elapsed float64) *Histogram {
	whole := h.Copy()
	whole.Add(value, elapsed)
	return &whole
}
