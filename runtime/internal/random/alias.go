package random

import (
	"math/bits"
	"sort"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// AliasTable draws from fixed weights in constant time, by Walker's method.
// Drawing does not change it, so workers can share it.
type AliasTable struct {
	columns    []aliasColumn
	cumulative []float64 // shares, for inversion
}

// aliasColumn gives its own index with probability keep / 2^64, and else other.
type aliasColumn struct {
	keep  uint64
	other int
}

// NewAliasTable prepares a discrete distribution with the given number of values.
func NewAliasTable(weights []float64, values int, at fault.Place) *AliasTable {
	total := totalWeight(weights, values, at)
	t := &AliasTable{make([]aliasColumn, values), make([]float64, values)}
	heights := make([]float64, values)
	var short, tall []int
	file := func(i int) {
		if heights[i] < 1 {
			short = append(short, i)
		} else {
			tall = append(tall, i)
		}
	}
	sum := 0.0
	for i, weight := range weights {
		sum += weight
		t.cumulative[i] = sum / total
		t.columns[i].other = i
		heights[i] = float64(weight / total * float64(values))
		file(i)
	}
	// Vose's construction: fill each short column from a tall one.
	for len(short) > 0 && len(tall) > 0 {
		taker, giver := short[len(short)-1], tall[len(tall)-1]
		short, tall = short[:len(short)-1], tall[:len(tall)-1]
		t.columns[taker] = aliasColumn{uint64(heights[taker] * 0x1p64), giver}
		heights[giver] = heights[giver] + heights[taker] - 1
		file(giver)
	}
	return t
}

// Aliased draws an index into the values of a table's distribution.
func (s *Stream) Aliased(t *AliasTable) int {
	if s.inverse {
		u := s.drawUnit()
		return sort.Search(len(t.cumulative), func(i int) bool { return t.cumulative[i] > u })
	}
	own, rest := bits.Mul64(s.uniforms.nextBits(), uint64(len(t.columns)))
	column := t.columns[own]
	// Without a branch, which could not be predicted.
	_, keeps := bits.Sub64(rest, column.keep, 0)
	return column.other ^ (column.other^int(own))&-int(keeps)
}
