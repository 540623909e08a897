package reference

import (
	"math"
	"strconv"

	"github.com/desgen/desgen/ir"
)

// measure is one thing that is measured, of one member of a family.
type measure struct {
	of    ir.Declaration
	index int64
	part  string
}

// sample is an observation, or a value of a level with how long it lasted.
type sample struct{ x, weight float64 }

// statistics keeps every sample, and works out each figure from them when it is asked for.
type statistics struct {
	since      float64
	samples    map[measure][]sample
	counts     map[measure]float64
	population map[ir.Declaration]int64
}

func (w *world) startStatistics() {
	w.since, w.samples, w.counts = w.now, map[measure][]sample{}, map[measure]float64{}
	if w.population == nil {
		w.population = map[ir.Declaration]int64{}
	}
}

func (w *world) count(m measure, x float64)   { w.counts[m] += x }
func (w *world) observe(m measure, x float64) { w.samples[m] = append(w.samples[m], sample{x, 1}) }

func (m measure) isLevel() bool { return ir.Measure{Of: m.of, Part: m.part}.IsLevel() }

// eachMeasure visits all that is measured, but outputs and histograms.
func (w *world) eachMeasure(visit func(measure)) {
	for _, d := range w.model.Declarations {
		if state, ok := d.(*ir.State); ok && !state.Measured || d.Keyword() == "output" || d.Keyword() == "histogram" {
			continue
		}
		w.members(d, func(i int64, _ scope) {
			for _, part := range ir.PartsOf(d) {
				visit(measure{d, i, part})
			}
		})
	}
}

// level is the present value of a level. That of a utilization is the units on offer.
func (w *world) level(m measure) float64 {
	switch d := m.of.(type) {
	case *ir.State:
		return w.states[d][m.index].float()
	case *ir.List:
		return float64(len(w.lists[d][m.index].seats))
	case *ir.Rendezvous:
		return float64(len(w.rendezvous[d][m.index]))
	case *ir.Resource:
		r := w.resources[d][m.index]
		return float64(map[string]int64{"busy": r.busy(), "queue": int64(len(r.queue)), "utilization": max(r.capacity, r.busy())}[m.part])
	}
	return float64(w.population[m.of])
}

func (w *world) letTimePass(until float64) {
	w.eachMeasure(func(m measure) {
		if (m.isLevel() || m.part == "utilization") && until > w.now {
			w.samples[m] = append(w.samples[m], sample{w.level(m), until - w.now})
		}
	})
	w.now = until
}

// figures gives those of a measure by their fields. A single figure has the field "".
func (w *world) figures(m measure) map[string]float64 {
	var weight, sum, squares float64
	least, most := math.Inf(1), math.Inf(-1)
	for _, s := range w.samples[m] {
		weight, sum, least, most = weight+s.weight, sum+s.weight*s.x, min(least, s.x), max(most, s.x)
	}
	mean := sum / weight
	for _, s := range w.samples[m] {
		squares += s.weight * (s.x - mean) * (s.x - mean)
	}
	switch {
	case m.part == "utilization" && m.of.(*ir.Resource).Capacity == nil:
		return map[string]float64{"": math.NaN()}
	case m.part == "utilization":
		return map[string]float64{"": w.figures(measure{m.of, m.index, "busy"})["area"] / sum}
	case m.isLevel():
		final := w.level(m)
		return map[string]float64{"mean": mean, "sd": math.Sqrt(squares / weight), "min": min(least, final), "max": max(most, final), "area": sum, "final": final}
	case ir.Measure{Of: m.of, Part: m.part}.IsObservations():
		return map[string]float64{"count": weight, "sum": sum, "mean": mean, "sd": math.Sqrt(squares / max(0, weight-1)), "min": least, "max": most}
	}
	return map[string]float64{"": w.counts[m]}
}

func (w *world) stat(e *ir.Stat, s scope) value {
	if output, ok := e.Measure.Of.(*ir.Output); ok {
		return w.eval(output.Value, scope{})
	}
	figure := w.figures(measure{e.Measure.Of, w.eval(e.Measure.Index, s).n, e.Measure.Part})[e.Field]
	if e.Result == ir.IntType {
		return value{n: int64(figure)}
	}
	return value{x: figure}
}

func (w *world) metrics() map[string]float64 {
	metrics := map[string]float64{}
	w.eachMeasure(func(m measure) {
		key := m.of.Header().Name
		if family, ok := m.of.(ir.Countable); ok && family.Family().Count != nil {
			key += "[" + strconv.FormatInt(m.index, 10) + "]"
		}
		for field, figure := range w.figures(m) {
			metrics[dotted(dotted(key, m.part), field)] = figure
		}
	})
	for _, d := range ir.All[*ir.Output](w.model) {
		metrics[d.Name] = w.number(d.Value, scope{})
	}
	for _, d := range ir.All[*ir.Histogram](w.model) {
		w.tabulate(d, metrics)
	}
	for key, figure := range metrics {
		if math.IsInf(figure, 0) {
			metrics[key] = math.NaN()
		}
	}
	return metrics
}

func dotted(stem, word string) string {
	if word == "" {
		return stem
	}
	return stem + "." + word
}

func (w *world) tabulate(h *ir.Histogram, metrics map[string]float64) {
	lower, width, bins := w.number(h.Lower, scope{}), w.number(h.Width, scope{}), w.number(h.Bins, scope{})
	key := func(bin float64) string {
		switch {
		case bin < 0:
			return h.Name + ".under"
		case bin >= bins:
			return h.Name + ".over"
		}
		return h.Name + "[" + strconv.Itoa(int(bin)) + "]"
	}
	for bin := -1.0; bin <= bins; bin++ {
		metrics[key(bin)] = 0
	}
	for _, s := range w.samples[measure{h.Of.Of, w.eval(h.Of.Index, scope{}).n, h.Of.Part}] {
		metrics[key(math.Floor((s.x-lower)/width))] += s.weight
	}
}
