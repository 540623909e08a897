package random

import "math/bits"

// Xoshiro is the generator xoshiro256++ of Blackman and Vigna.
type Xoshiro struct{ a, b, c, d uint64 }

func (e *Xoshiro) seekStream(from Seeding, key uint64) {
	state := streamOrigin(from, key)
	for _, word := range [...]*uint64{&e.a, &e.b, &e.c, &e.d} {
		*word = splitMix(state)
		state += splitMixStep
	}
}

// nextBits is written tightly so that the compiler inlines it.
func (e *Xoshiro) nextBits() uint64 {
	a, b, c, d := e.a, e.b, e.c, e.d
	*e = Xoshiro{a ^ b ^ d, a ^ b ^ c, a ^ c ^ b<<17, bits.RotateLeft64(b^d, 45)}
	return bits.RotateLeft64(a+d, 23) + a
}

// fillExponentials keeps the state in registers, which halves the work. It stops before a point in an overhang.
//
//go:noinline
func (e *Xoshiro) fillExponentials(ahead []float64) []float64 {
	a, b, c, d := e.a, e.b, e.c, e.d
	left := len(ahead)
	for ; left > 0; left-- {
		layer, steps := zigguratPoint(bits.RotateLeft64(a+d, 23) + a)
		if steps >= exponentialZiggurat.inside[layer] {
			break
		}
		ahead[left-1] = float64(steps) * exponentialZiggurat.step[layer]
		c, d = c^a, d^b
		a, b, c, d = a^d, b^c, c^b<<17, bits.RotateLeft64(d, 45)
	}
	*e = Xoshiro{a, b, c, d}
	return ahead[:left]
}

// nextUnit gives an odd multiple of 2^-53, so 1 - u is exact and neither is 0.
func (e *Xoshiro) nextUnit() float64 {
	return float64(float64(int64(e.nextBits()>>11|1)) * 0x1p-53)
}

func (*Xoshiro) checkSeed(Seeding) error      { return nil }
func (*Xoshiro) samplingNeeded() samplingNeed { return anySampling }
func (*Xoshiro) overrunWarning() string       { return "" }
