package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/desgen/desgen/runtime/internal/fault"
)

func TestFewDistinctValuesGiveExactQuantiles(t *testing.T) {
	var q QuantileSketch
	if got := q.Quantile(0.5, 0); !math.IsNaN(got) {
		t.Errorf("empty: %v", got)
	}
	for i := range 20_000 {
		q.Add(float64(i*37%100+1), 1)
		q.Add(1000, 0)
	}
	for percent := range 101 {
		if got := q.Quantile(float64(percent)/100, 0); got != float64(max(1, percent)) {
			t.Errorf("%d%%: %v", percent, got)
		}
	}
}

func TestSketchRanksAreCloseAndMemoryIsBounded(t *testing.T) {
	const n = 100_000
	source := rand.New(rand.NewPCG(1, 2))
	wait := 0.0
	for _, c := range []struct {
		name string
		draw func(i int) float64
	}{
		{"exponential", func(int) float64 { return source.ExpFloat64() }},
		{"far from zero", func(int) float64 { return 1e9 + source.NormFloat64() }},
		{"heavy tail", func(int) float64 { return 1 / source.Float64() }},
		{"rising", func(i int) float64 { return float64(i) }},
		{"falling", func(i int) float64 { return float64(-i) }},
		{"waits in a queue", func(int) float64 {
			wait = max(0, wait+0.8*source.ExpFloat64()-source.ExpFloat64())
			return wait
		}},
	} {
		var q QuantileSketch
		values := make([]float64, n)
		for i := range values {
			values[i] = c.draw(i)
			q.Add(values[i], 1)
			if len(q.kept) > sketchSize {
				t.Fatalf("%s: %d points kept", c.name, len(q.kept))
			}
		}
		slices.Sort(values)
		for _, p := range []float64{0, 0.001, 0.01, 0.1, 0.5, 0.9, 0.95, 0.99, 0.999, 0.9999, 1} {
			// This is the standard error of the sample's own quantile.
			slack := math.Sqrt(p * (1 - p) / n)
			least, most := values[max(0, int((p-slack)*n)-1)], values[min(n-1, int((p+slack)*n))]
			if got := q.Quantile(p, 0); !(got >= least && got <= most) || p == 0 && got != values[0] {
				t.Errorf("%s, p = %v: %v is outside %v to %v", c.name, p, got, least, most)
			}
		}
	}
}

func TestHeavyTiesAreExactAndWeightsCount(t *testing.T) {
	source := rand.New(rand.NewPCG(3, 4))
	var q QuantileSketch
	for range 30_000 {
		q.Add(0, 4)
		q.Add(10*source.Float64(), 4)
		q.Add(5, 1.5)
		q.Add(inf, 0.5)
	}
	for p, want := range map[float64]float64{0.1: 0, 0.4: 0, 0.61: 5, 0.74: 5, 0.951: inf} {
		if got := q.Quantile(p, 0); got != want {
			t.Errorf("p = %v: got %v, want %v", p, got, want)
		}
	}
	for p, want := range map[float64]float64{0.401: 0.025, 0.5: 2.5, 0.85: 7.5, 0.9499: 10} {
		if got := q.Quantile(p, 0); !(math.Abs(got-want) < 0.08) {
			t.Errorf("p = %v: got %v, want about %v", p, got, want)
		}
	}
}

func TestAskingChangesNoLaterAnswer(t *testing.T) {
	source := rand.New(rand.NewPCG(5, 6))
	var asked, quiet QuantileSketch
	for i := range 5000 {
		value, weight := math.Round(1000*source.ExpFloat64()), source.Float64()
		if i%7 == 0 {
			asked.QuantileWith(0.5, -1, 100, 0)
		}
		asked.Add(value, weight)
		quiet.Add(value, weight)
	}
	previous := -inf
	for i := range 1001 {
		got, want := asked.Quantile(float64(i)/1000, 0), quiet.Quantile(float64(i)/1000, 0)
		if got != want || got < previous {
			t.Fatalf("p = %d/1000: got %v after %v, want %v", i, got, previous, want)
		}
		previous = got
	}
}

func TestQuantileWithCountsThePresentValue(t *testing.T) {
	var q QuantileSketch
	q.Add(99, 1)
	q.Reset()
	if got := q.QuantileWith(0.5, 4, 1, 0); got != 4 {
		t.Errorf("alone: %v", got)
	}
	q.Add(1, 1)
	q.Add(3, 2)
	for p, want := range map[float64]float64{0.1: 1, 0.11: 2, 0.8: 2, 0.81: 3} {
		if got := q.QuantileWith(p, 2, 7, 0); got != want {
			t.Errorf("p = %v: got %v, want %v", p, got, want)
		}
	}
}

func TestQuantileOutsideZeroToOneIsAFault(t *testing.T) {
	for _, p := range []float64{-0.1, 95, nan} {
		func() {
			defer func() {
				if f, ok := recover().(fault.Fault); !ok || f.Where() != 7 {
					t.Errorf("p = %v: fault %v", p, f)
				}
			}()
			new(QuantileSketch).Quantile(p, 7)
		}()
	}
}

func TestWarmSketchDoesNotAllocate(t *testing.T) {
	source := rand.New(rand.NewPCG(7, 8))
	var q QuantileSketch
	replicate := func() {
		q.Reset()
		for range 10_000 {
			q.Add(source.Float64(), 1)
		}
		q.QuantileWith(0.5, 1, 1, 0)
	}
	replicate()
	if n := testing.AllocsPerRun(3, replicate); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkSketchAdd(b *testing.B) {
	source := rand.New(rand.NewPCG(7, 8))
	var q QuantileSketch
	for b.Loop() {
		q.Add(source.Float64(), 1)
	}
}
