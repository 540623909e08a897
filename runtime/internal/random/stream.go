// Package random holds the generators of uniform numbers and the distributions
// drawn from them. A seed's numbers are a promise to users: docs/random.md
// describes them, and no change here may alter them.
//
// Every engine has the same methods, so that any of them can be Engine:
//
//	checkSeed(from)     why it cannot start from a seeding, or nil
//	seekStream(from, k) go to the start of the stream with key k
//	nextUnit()          a uniform number, at least 0 and below 1
//	nextBits()          64 bits for the fast methods
//	fillExponentials(a) a shortcut to standardExponential; it returns the front of a that is still to fill
//	samplingNeeded()    which methods it may feed
//	overrunWarning()    whether the stream has left its own stretch of numbers
package random

import "math"

// Stream is one independent sequence of random numbers. Open it before drawing.
type Stream struct {
	uniforms Engine
	// fastBelow is the bits of infinity, or 0 when inverting. Comparing an
	// argument's bits with it checks the mode, sign and finiteness at once.
	fastBelow           uint64
	inverse, antithetic bool
	spreads             *[knownSpreads]logSpread // or nil
}

// samplingNeed says which methods an engine may feed.
type samplingNeed uint8

const (
	anySampling      samplingNeed = iota
	inverseSampling               // its numbers are too poor for the fast methods
	textbookSampling              // inversion, with exponentials from ln u
)

// largestUnit is the last float below 1.
const largestUnit = 1 - 0x1p-53

// OpenNamed starts the stream of a place in the model: one use, counted from
// 0, of a distribution in a top-level block.
func (s *Stream) OpenNamed(from Seeding, block, distribution string, use int64) {
	s.openKey(from, namedStreamKey(block, distribution, use))
}

// NamedStream is either kind of stream.
type NamedStream interface {
	OpenNamed(from Seeding, block, distribution string, use int64)
}

// OpenEach starts the streams of the uses of a distribution in a block, given in order. One that is never drawn from is nil.
func OpenEach(from Seeding, block, distribution string, uses []NamedStream) {
	for use, stream := range uses {
		if stream != nil {
			stream.OpenNamed(from, block, distribution, int64(use))
		}
	}
}

// OpenNumbered starts the stream that a model calls stream = n, from 1.
func (s *Stream) OpenNumbered(from Seeding, n int64) { s.openKey(from, uint64(n)) }

func (s *Stream) openKey(from Seeding, key uint64) {
	s.uniforms.seekStream(from, key)
	s.antithetic = from.Antithetic
	s.inverse = from.Inverse || from.Antithetic || s.uniforms.samplingNeeded() != anySampling
	s.fastBelow = 0
	if !s.inverse {
		s.fastBelow = math.Float64bits(math.Inf(1))
	}
}

// Overrun is empty, or a warning that this replication may have drawn numbers
// that belong to another stream.
func (s *Stream) Overrun() string { return s.uniforms.overrunWarning() }

// drawUnit draws a uniform number, at least 0 and below 1.
func (s *Stream) drawUnit() float64 {
	u := s.uniforms.nextUnit()
	if s.antithetic {
		return min(1-u, largestUnit)
	}
	return u
}

// drawInnerUnit is drawUnit without the 0 that an lcg can give, for quantiles that are infinite there.
func (s *Stream) drawInnerUnit() float64 { return max(s.drawUnit(), 0x1p-53) }
