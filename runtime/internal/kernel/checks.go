package kernel

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// memberLimit is the most members that a family, or bins that a histogram, may have.
const memberLimit = 1_000_000

// AtLeast checks a setting.
func AtLeast(value, least int64, setting string, at fault.Place) int64 {
	if value < least {
		fault.Fail(at, setting+" must be at least "+fault.IntText(least)+", not "+fault.IntText(value))
	}
	return value
}

// AsCount checks a setting that says how many of something to make.
func AsCount(value, least int64, setting string, at fault.Place) int64 {
	if AtLeast(value, least, setting, at) > memberLimit {
		fault.Fail(at, setting+" must be at most "+fault.IntText(memberLimit)+", not "+fault.IntText(value))
	}
	return value
}

// FiniteAbove checks a setting.
func FiniteAbove(value, bound float64, setting string, at fault.Place) float64 {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		fault.Fail(at, setting+" must be finite, not "+fault.FloatText(value))
	}
	if value <= bound {
		fault.Fail(at, setting+" must be above "+fault.FloatText(bound)+", not "+fault.FloatText(value))
	}
	return value
}

// MemberName is the name of a member of a family.
func MemberName(family string, i int64) string { return family + "[" + fault.IntText(i) + "]" }

// FailCapacity reports that a state or a list would go past its capacity.
func FailCapacity(name string, value, capacity float64, at fault.Place) {
	fault.Fail(at, name+" would reach "+fault.FloatText(value)+", past its capacity of "+fault.FloatText(capacity))
}
