package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestNextArrivalInvertsTheRates(t *testing.T) {
	cycling := NewRateTable([]float64{0, 2, 0, 0.5}, []float64{1, 1, 2, 4}, 0)
	once := NewRateTable([]float64{1, 0, 7}, []float64{2, Infinity, 1}, 0)
	lasting := NewRateTable([]float64{0, 4}, []float64{10, Infinity}, 0)
	none := NewRateTable([]float64{0, 0}, []float64{1}, 0)
	for _, c := range []struct {
		table                  *RateTable
		previous, effort, want float64
	}{
		{&cycling, 0, 0, 1},
		{&cycling, 0, 1, 1.5},
		{&cycling, 1.5, 1, 4},
		{&cycling, 1.5, 2, 6},
		{&cycling, 7, 1.5, 9.5},
		{&cycling, 0, 4001, 8001.5},
		{&once, 1, 0.5, 1.5},
		{&once, 1, 1.5, Infinity},
		{&once, 3, 0, Infinity},
		{&lasting, 0, 400, 110},
		{&lasting, 20, 1, 20.25},
		{&none, 5, 1, Infinity},
	} {
		if got := c.table.NextArrival(c.previous, c.effort); got != c.want {
			t.Errorf("rates %v from %v with effort %v: got %v, want %v", c.table.rates, c.previous, c.effort, got, c.want)
		}
	}
}

func TestRoundingPutsNoArrivalWhereTheRateIsZero(t *testing.T) {
	table := NewRateTable([]float64{0, 1e13, 0}, []float64{1}, 0)
	random := rand.New(rand.NewPCG(1, 2))
	for time := 3e6 + 2 - 1e-6; time < 3e6+5; {
		next := table.NextArrival(time, 1e4*random.ExpFloat64())
		if next < time || math.Mod(math.Floor(next), 3) != 1 {
			t.Fatalf("after %v comes %v", time, next)
		}
		time = next
		if time > 3e6+4 {
			return
		}
	}
	t.Error("the next cycle was skipped")
}
