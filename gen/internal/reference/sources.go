package reference

import (
	"math"

	"github.com/desgen/desgen/ir"
)

type source struct {
	*ir.Source
	left int64
	next *notice // or nil
	due  float64 // when its latest arrival was due
	rate float64 // at which next was drawn, or NaN if it was not drawn at one
}

func (w *world) openSource(d *ir.Source) {
	s := &source{Source: d, left: math.MaxInt64, rate: math.NaN()}
	w.sources[d] = s
	if d.Limit != nil {
		s.left = w.eval(d.Limit, scope{}).n
	}
	switch {
	case s.left == 0:
	case d.First != nil:
		s.due = w.duration(d.First, scope{})
		w.planArrival(s, s.due)
	default:
		w.drawArrival(s)
	}
}

func (w *world) planArrival(s *source, time float64) {
	s.next = plan(&w.notices, &notice{time: time, priority: w.number(s.Start.Priority, scope{}), run: func() { w.arrive(s) }})
}

func (w *world) drawArrival(s *source) {
	if s.Every != nil {
		w.planArrival(s, w.after(s.Every, scope{}))
		return
	}
	effort := -math.Log(1 - w.streamOf(ir.Site{Block: s.Name, Name: "rate"}, s.Stream).uniform())
	if s.Durations == nil {
		if math.IsNaN(s.rate) {
			s.rate = w.number(s.Rate, scope{})
		}
		s.due += effort / s.rate
	} else {
		s.due = w.alongRates(s, effort)
	}
	w.planArrival(s, max(s.due, w.now))
}

// alongRates walks through the periods from time 0 until they have used up the effort. Some rate must be above 0.
func (w *world) alongRates(s *source, effort float64) float64 {
	rates, durations := w.eval(s.Rate, scope{}).items, w.durations(s.Durations, scope{})
	for i, start := 0, 0.0; ; i++ {
		rate, end := rates[i%len(rates)].x, start+durations[i%len(rates)%len(durations)]
		if from := max(start, s.due); from < end {
			if effort < rate*(end-from) {
				return from + effort/rate
			}
			effort -= rate * (end - from)
		}
		start = end
	}
}

// durations evaluates one number, or an array of them.
func (w *world) durations(e ir.Expr, s scope) (all []float64) {
	v := w.eval(e, s)
	if e.Type().Depth == 0 {
		return []float64{v.x}
	}
	for _, item := range v.items {
		all = append(all, item.x)
	}
	return all
}

func (w *world) followRate(s *source) bool {
	if math.IsNaN(s.rate) || s.rate == w.number(s.Rate, scope{}) {
		return false
	}
	remove(&w.notices, s.next)
	s.due, s.rate = w.now, math.NaN()
	w.drawArrival(s)
	return true
}

func (w *world) arrive(s *source) {
	batch := int64(1)
	if s.Batch != nil {
		batch = min(w.eval(s.Batch, scope{}).n, s.left)
	}
	// With a time step, all that fell due before it did so at the old rate.
	s.left -= batch
	if s.left == 0 || w.model.TimeStep == nil {
		s.rate = math.NaN()
	}
	if s.left > 0 {
		w.drawArrival(s)
	}
	for ; batch > 0 && !w.stopped; batch-- {
		w.count(measure{s.Source, 0, "count"}, 1)
		w.launch(s.Start, w.bind(s.With, scope{}))
	}
}
