package random

import (
	"fmt"
	"math/bits"
)

// Mrg32k3a is L'Ecuyer's combination of two multiple recursive generators.
type Mrg32k3a struct {
	state mrgState

	// The long jump to a stream is the same in every replication, so it is kept.
	seed, key uint64
	origin    mrgState
}

// mrgState holds the last three values of each component, oldest first.
type mrgState struct{ x, y [3]uint64 }

const (
	mrgModulusX = 1<<32 - 209
	mrgModulusY = 1<<32 - 22853

	// Substreams and streams are two to these powers apart.
	mrgSubstreamPower = 76
	mrgStreamPower    = 127
)

func (*Mrg32k3a) checkSeed(from Seeding) error {
	if from.Seed == 0 || from.Seed >= mrgModulusY {
		return fmt.Errorf("mrg32k3a needs a seed from 1 to %d, but the seed is %d", uint64(mrgModulusY-1), from.Seed)
	}
	return nil
}

func (e *Mrg32k3a) seekStream(from Seeding, key uint64) {
	if e.seed != from.Seed || e.key != key {
		skipped := key - 1
		if key >= namedStreamBit {
			// The generator is linear, so one stream under the seeds 1 and 2 is
			// correlated with itself. Each seed therefore picks its own stream.
			skipped = 1<<63 + splitMix(splitMix(from.Seed)+key)>>2
		}
		words := [3]uint64{from.Seed, from.Seed, from.Seed}
		e.seed, e.key, e.origin = from.Seed, key, mrgState{words, words}
		e.origin.leap(skipped, mrgStreamPower)
	}
	e.state = e.origin
	e.state.leap(uint64(from.Replication), mrgSubstreamPower)
}

// nextWord gives a number from 1 to mrgModulusX.
func (e *Mrg32k3a) nextWord() uint64 {
	v := &e.state
	x := (1403580*v.x[1] + 810728*(mrgModulusX-v.x[0])) % mrgModulusX
	y := (527612*v.y[2] + 1370589*(mrgModulusY-v.y[0])) % mrgModulusY
	v.x[0], v.x[1], v.x[2] = v.x[1], v.x[2], x
	v.y[0], v.y[1], v.y[2] = v.y[1], v.y[2], y
	if x <= y {
		x += mrgModulusX
	}
	return x - y
}

// nextBits multiplies two words by an odd number, which scatters the few
// patterns that they never take from the top of the range over all of it.
func (e *Mrg32k3a) nextBits() uint64 { return (e.nextWord()<<32 | e.nextWord()) * splitMixStep }

func (e *Mrg32k3a) nextUnit() float64 {
	return float64(float64(int64(e.nextWord())) * (1.0 / (mrgModulusX + 1)))
}

func (*Mrg32k3a) samplingNeeded() samplingNeed { return anySampling }
func (*Mrg32k3a) overrunWarning() string       { return "" }

// leap moves on by count * 2^power steps.
func (v *mrgState) leap(count uint64, power int) {
	for ; count != 0; count &= count - 1 {
		*v = mrgLeaps[power+bits.TrailingZeros64(count)].applyTo(*v)
	}
}

// mrgMatrix is a linear map of states, as the image of each unit vector.
type mrgMatrix [3]mrgState

func (m *mrgMatrix) applyTo(v mrgState) (image mrgState) {
	for i := range 3 {
		var x, y uint64
		for j := range 3 {
			x += m[j].x[i] * v.x[j] % mrgModulusX
			y += m[j].y[i] * v.y[j] % mrgModulusY
		}
		image.x[i], image.y[i] = x%mrgModulusX, y%mrgModulusY
	}
	return image
}

// mrgLeaps[i] takes 2^i steps.
var mrgLeaps = makeMrgLeaps()

func makeMrgLeaps() []mrgMatrix {
	leaps := make([]mrgMatrix, mrgStreamPower+64)
	for j := range 3 {
		var e Mrg32k3a
		e.state.x[j], e.state.y[j] = 1, 1
		e.nextWord()
		leaps[0][j] = e.state
	}
	for i := 1; i < len(leaps); i++ {
		for j := range 3 {
			leaps[i][j] = leaps[i-1].applyTo(leaps[i-1][j])
		}
	}
	return leaps
}

func (*Mrg32k3a) fillExponentials(ahead []float64) []float64 { return ahead }
