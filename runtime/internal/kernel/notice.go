package kernel

import (
	"math"
	"math/bits"
)

// EventKind numbers the routines that a notice can name, from 1.
type EventKind uint16

// Stamp holds an EventKind in its low bits. The rest count the notices, so
// stamps sort in the order of scheduling and none is used twice.
type Stamp uint64

// Kind is the kind of event.
func (s Stamp) Kind() EventKind { return EventKind(s) }

// Notice is the smallest form of notice that serves the model.
type Notice = WordNotice

// NoticeTime is the time at which n is due.
func NoticeTime(n *Notice) float64 { return math.Float64frombits(n.Key) }

// NoNotice comes after every notice.
func NoNotice() Notice { return Notice{}.With(NeverKey, 0, 0) }

// BareNotice is a notice of an event without arguments.
type BareNotice struct {
	Key   uint64
	Stamp Stamp
}

// With returns a notice of this form.
func (BareNotice) With(key uint64, stamp Stamp, _ uint64) BareNotice { return BareNotice{key, stamp} }

// Word is always 0.
func (n *BareNotice) Word() uint64 { return 0 }

// Before is 1 if n comes before m and 0 if not, found without a branch.
func (n *BareNotice) Before(m *BareNotice) uint64 {
	_, borrow := bits.Sub64(uint64(n.Stamp), uint64(m.Stamp), 0)
	_, borrow = bits.Sub64(n.Key, m.Key, borrow)
	return borrow
}

// WordNotice also carries one word: an event's argument, or where its arguments are kept.
type WordNotice struct {
	Key   uint64
	Stamp Stamp
	word  uint64
}

// With returns a notice of this form.
func (WordNotice) With(key uint64, stamp Stamp, word uint64) WordNotice {
	return WordNotice{key, stamp, word}
}

// Word is the word that n carries.
func (n *WordNotice) Word() uint64 { return n.word }

// Before is 1 if n comes before m and 0 if not, found without a branch.
func (n *WordNotice) Before(m *WordNotice) uint64 {
	_, borrow := bits.Sub64(uint64(n.Stamp), uint64(m.Stamp), 0)
	_, borrow = bits.Sub64(n.Key, m.Key, borrow)
	return borrow
}

// PriorityNotice also has a priority.
type PriorityNotice struct {
	Key        uint64
	Stamp      Stamp
	word, rank uint64
}

const floatSign = 1 << 63

// With returns a notice of this form, with priority 0.
func (PriorityNotice) With(key uint64, stamp Stamp, word uint64) PriorityNotice {
	return PriorityNotice{key, stamp, word, floatSign}
}

// WithPriority returns n with a priority, kept so that the higher sorts first.
func (n PriorityNotice) WithPriority(priority float64) PriorityNotice {
	size := math.Float64bits(priority) &^ floatSign
	n.rank = floatSign + size
	if priority > 0 {
		n.rank = floatSign - size
	}
	return n
}

// Word is the word that n carries.
func (n *PriorityNotice) Word() uint64 { return n.word }

// Before is 1 if n comes before m and 0 if not, found without a branch.
func (n *PriorityNotice) Before(m *PriorityNotice) uint64 {
	_, borrow := bits.Sub64(uint64(n.Stamp), uint64(m.Stamp), 0)
	_, borrow = bits.Sub64(n.rank, m.rank, borrow)
	_, borrow = bits.Sub64(n.Key, m.Key, borrow)
	return borrow
}

// IntWord packs an int in a notice's word.
func IntWord(n int64) uint64 { return uint64(n) }

// FloatWord packs a float in a notice's word.
func FloatWord(x float64) uint64 { return math.Float64bits(x) }

// WordFloat undoes FloatWord.
func WordFloat(word uint64) float64 { return math.Float64frombits(word) }

// ComesFirst is Before for a caller that branches on the answer, which the time alone mostly gives sooner.
func ComesFirst(n, m *Notice) bool { return n.Key <= m.Key && (n.Key < m.Key || n.Before(m) == 1) }
