package random

import (
	"math"
	"testing"
)

func TestDrawingAheadGivesTheSameNumbers(t *testing.T) {
	var ahead ExponentialStream
	for _, from := range []Seeding{{Seed: 1}, {Seed: 2, Inverse: true}, {Seed: 3, Antithetic: true}} {
		var plain Stream
		ahead.OpenNamed(from, "serve", "exponential", 0)
		plain.OpenNamed(from, "serve", "exponential", 0)
		for range 300 {
			for _, x := range []float64{0.9, 3, 0, math.Copysign(0, -1), 5e-324} {
				if got, want := ahead.Gap(x, 0), plain.Gap(x, 0); got != want {
					t.Fatalf("%+v: gap at rate %v is %v, want %v", from, x, got, want)
				}
				if got, want := ahead.Exponential(1/math.Abs(x), 0), plain.Exponential(1/math.Abs(x), 0); got != want {
					t.Fatalf("%+v: exponential(1/%v) is %v, want %v", from, x, got, want)
				}
			}
		}
	}
}
