package random

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
)

// Congruential is the generator x ← (multiplier * x + increment) mod modulus.
type Congruential struct {
	x, multiplier, increment, modulus uint64
	stretch                           streamStretch
}

func (*Congruential) checkSeed(from Seeding) error {
	switch {
	case from.Modulus < 2 || from.Modulus > 1<<63:
		return fmt.Errorf("lcg needs a modulus from 2 to 2^63, but the modulus is %d", from.Modulus)
	case from.Seed >= from.Modulus:
		return fmt.Errorf("lcg needs a seed below its modulus %d, but the seed is %d", from.Modulus, from.Seed)
	case from.Seed == 0 && from.Increment%from.Modulus == 0:
		return errors.New("an lcg without an increment gives only zeros from the seed 0")
	}
	return nil
}

func (e *Congruential) seekStream(from Seeding, key uint64) {
	m := from.Modulus
	e.x, e.multiplier, e.increment, e.modulus = from.Seed%m, from.Multiplier%m, from.Increment%m, m

	// Streams that are a power of two apart would be strongly correlated.
	length := uint64(math.Sqrt(5*float64(m))) | 1
	a, c := e.multiplier, e.increment
	for steps := e.stretch.claim(from, key, length, m); steps != 0; steps >>= 1 {
		if steps&1 != 0 {
			e.x = e.affine(a, e.x, c)
		}
		a, c = e.affine(a, a, 0), e.affine(a, c, c)
	}
}

// affine is (a*x + c) mod the modulus, for arguments below the modulus.
func (e *Congruential) affine(a, x, c uint64) uint64 {
	if mask := e.modulus - 1; e.modulus&mask == 0 {
		return (a*x + c) & mask
	}
	high, low := bits.Mul64(a, x)
	low, carry := bits.Add64(low, c, 0)
	_, rest := bits.Div64(high+carry, low, e.modulus)
	return rest
}

func (e *Congruential) nextUnit() float64 {
	e.x = e.affine(e.multiplier, e.x, e.increment)
	e.stretch.drawn++
	return min(float64(e.x)/float64(e.modulus), largestUnit)
}

func (e *Congruential) nextBits() uint64           { return uint64(e.nextUnit() * 0x1p64) }
func (*Congruential) samplingNeeded() samplingNeed { return inverseSampling }
func (e *Congruential) overrunWarning() string     { return e.stretch.warningFor("the lcg") }

func (*Congruential) fillExponentials(ahead []float64) []float64 { return ahead }
