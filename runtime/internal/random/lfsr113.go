package random

// Lfsr113 is L'Ecuyer's combination of four Tausworthe generators.
type Lfsr113 struct{ z [4]uint32 }

func (e *Lfsr113) seekStream(from Seeding, key uint64) {
	state := streamOrigin(from, key)
	// A component that starts below its least value stays at zero for ever.
	for i, least := range [...]uint32{2, 8, 16, 128} {
		e.z[i] = max(uint32(splitMix(state)>>32), least)
		state += splitMixStep
	}
}

func (e *Lfsr113) nextWord() uint32 {
	a, b, c, d := e.z[0], e.z[1], e.z[2], e.z[3]
	a = (a&^1)<<18 ^ (a<<6^a)>>13
	b = (b&^7)<<2 ^ (b<<2^b)>>27
	c = (c&^15)<<7 ^ (c<<13^c)>>21
	d = (d&^127)<<13 ^ (d<<3^d)>>12
	e.z[0], e.z[1], e.z[2], e.z[3] = a, b, c, d
	return a ^ b ^ c ^ d
}

func (e *Lfsr113) nextBits() uint64  { return uint64(e.nextWord())<<32 | uint64(e.nextWord()) }
func (e *Lfsr113) nextUnit() float64 { return float64((float64(e.nextWord()) + 0.5) * 0x1p-32) }

func (*Lfsr113) checkSeed(Seeding) error      { return nil }
func (*Lfsr113) samplingNeeded() samplingNeed { return anySampling }
func (*Lfsr113) overrunWarning() string       { return "" }

func (*Lfsr113) fillExponentials(ahead []float64) []float64 { return ahead }
