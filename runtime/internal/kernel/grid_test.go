package kernel

import (
	"math/big"
	"strconv"
	"testing"
)

func TestStepsAreTheFloatsNearestToTheirDecimals(t *testing.T) {
	for _, written := range []string{"0.1", "0.07", "3", "1e-30", "0.3333333333333333", "1e25"} {
		step, _ := strconv.ParseFloat(written, 64)
		exact, _ := new(big.Rat).SetString(written)
		grid, clock := NewTimeGrid(step, somewhere), &Clock{Plan: Plan{Until: Infinity}}
		for k := int64(1); k <= 1000; k++ {
			want, _ := new(big.Rat).Mul(exact, big.NewRat(k, 1)).Float64()
			clock.Now = grid.Next(clock, Infinity, true)
			if clock.Now != want {
				t.Fatalf("step %d of %s is %v, want %v", k, written, clock.Now, want)
			}
		}
	}
}

func TestATimeFallsDueAtTheNextStep(t *testing.T) {
	grid, clock := NewTimeGrid(0.1, somewhere), &Clock{Plan: Plan{Until: Infinity}}
	for time, want := range map[float64]float64{1e-5: 0.1, 0.29: 0.3, 0.3: 0.3, 0.3 + 5e-11: 0.3, 0.3 + 2e-10: 0.4, 1000.01: 1000.1, Infinity: Infinity} {
		if got := grid.Next(clock, time, false); got != want {
			t.Errorf("%v is due at %v, want %v", time, got, want)
		}
	}
	clock.Now = 0.3
	grid.Land(clock)
	if TimeKey(0.3+5e-11) > clock.Due || TimeKey(0.3+2e-10) <= clock.Due {
		t.Errorf("at 0.3, what is due ends at the key %#x", clock.Due)
	}
}

func TestBadGrids(t *testing.T) {
	for _, step := range []float64{0, -1, Infinity, NotANumber} {
		wantFailure(t, "time_step", func() { NewTimeGrid(step, somewhere) })
	}
	grid := NewTimeGrid(1e-20, somewhere)
	wantFailure(t, "too small", func() { grid.Next(&Clock{Plan: Plan{Until: Infinity}}, 1, false) })
}
