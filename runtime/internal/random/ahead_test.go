package random

import (
	"math"
	"testing"

	"github.com/desgen/desgen/runtime/internal/portable"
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

func TestTheShortcutInAnOverhangAgreesWithTheCurve(t *testing.T) {
	z := &exponentialZiggurat
	for layer := 1; layer < len(z.step); layer++ {
		for part := range int64(101) {
			steps := z.inside[layer] + (1<<53-1-z.inside[layer])/100*part
			x := float64(steps) * z.step[layer]
			curve := portable.NaturalExp(-x)
			for _, height := range []float64{z.height[layer], math.Nextafter(curve, 0), curve, z.height[layer+1]} {
				if got := isUnderExponential(uint8(layer), x, height); got != (height < curve) {
					t.Fatalf("layer %d: is %v under exp(-%v) = %v? got %v", layer, height, x, curve, got)
				}
			}
		}
	}
}
