package inference

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestLagOneCorrelationOfKnownSeries(t *testing.T) {
	for _, c := range []struct {
		batches     []float64
		r           float64
		significant bool
	}{
		{nil, 0, false},
		{[]float64{1, 2}, 0, false},
		{[]float64{0.1, 0.1, 0.1, 0.1}, 0, false},
		{[]float64{1, -1, 1, math.NaN(), -1}, -0.75, false},
		{[]float64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}, 0.7, true},
	} {
		if r, significant := LagOneCorrelation(c.batches); math.Abs(r-c.r) > 1e-12 || significant != c.significant {
			t.Errorf("%v: got %v, %v", c.batches, r, significant)
		}
	}
}

func TestLagOneCorrelationHasItsLevelAndPower(t *testing.T) {
	const trials = 4000
	for _, c := range []struct{ correlation, least, most float64 }{{0, 0.04, 0.06}, {0.7, 0.9, 1}} {
		random := rand.New(rand.NewPCG(1, 2))
		alarms, value := 0.0, 0.0
		for range trials {
			batches := make([]float64, 30)
			for i := range batches {
				value = c.correlation*value + random.NormFloat64()
				batches[i] = value
			}
			if _, significant := LagOneCorrelation(batches); significant {
				alarms++
			}
		}
		if share := alarms / trials; share < c.least || share > c.most {
			t.Errorf("%+v: significant in a share of %v", c, share)
		}
	}
}
