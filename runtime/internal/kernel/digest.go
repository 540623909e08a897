package kernel

import (
	"fmt"
	"math"
	"math/bits"
)

// Digest tells tables apart by their values, however their files spell them.
// Results files hold it, so no release may change how it is worked out.
func (t *DataTable) Digest() string {
	sum := uint64(t.Rows)
	mix := func(word uint64) { sum = bits.RotateLeft64((sum^word)*0x9e3779b97f4a7c15, 29)*0xbf58476d1ce4e5b9 + 1 }
	for _, column := range t.Columns {
		for _, n := range column.Ints {
			mix(uint64(n))
		}
		for _, x := range column.Floats {
			mix(math.Float64bits(x))
		}
		for _, truth := range column.Bools {
			mix(uint64(BoolInt(truth)))
		}
		for _, ordinal := range column.Ordinals {
			mix(uint64(ordinal))
		}
	}
	return fmt.Sprintf("%d rows with checksum %016x", t.Rows, sum)
}
