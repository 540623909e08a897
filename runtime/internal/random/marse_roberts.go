package random

// MarseRoberts is the multiplicative generator of Law and Kelton's textbook programs.
type MarseRoberts struct {
	z       uint64
	stretch streamStretch
}

const (
	marseMultiplier   = 630360016
	marseModulus      = 1<<31 - 1
	marseFirstState   = 1973272912
	marseStreamLength = 100_000
)

func (e *MarseRoberts) seekStream(from Seeding, key uint64) {
	steps := e.stretch.claim(from, key, marseStreamLength, marseModulus-1)
	if from.Seed != 1 { // the default seed gives the book's streams
		steps += splitMix(from.Seed) % (marseModulus - 1)
	}
	e.z = marseFirstState
	for factor := uint64(marseMultiplier); steps != 0; steps >>= 1 {
		if steps&1 != 0 {
			e.z = e.z * factor % marseModulus
		}
		factor = factor * factor % marseModulus
	}
}

func (e *MarseRoberts) nextUnit() float64 {
	e.z = e.z * marseMultiplier % marseModulus
	e.stretch.drawn++
	return float64(float64(int64(e.z>>7|1)) * 0x1p-24)
}

func (e *MarseRoberts) nextBits() uint64           { return uint64(e.nextUnit() * 0x1p64) }
func (*MarseRoberts) checkSeed(Seeding) error      { return nil }
func (*MarseRoberts) samplingNeeded() samplingNeed { return textbookSampling }
func (e *MarseRoberts) overrunWarning() string     { return e.stretch.warningFor("marse_roberts") }

func (*MarseRoberts) fillExponentials(ahead []float64) []float64 { return ahead }
