package random

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// The checks are written so that NaN fails them, and so that they are inlined.

// badArgument is the fault of an argument that a distribution cannot take.
type badArgument struct {
	at         fault.Place
	name, rule string
	value      float64
}

func (f badArgument) Where() fault.Place { return f.at }

func (f badArgument) Error() string {
	return f.name + " is " + fault.FloatText(f.value) + ", but it must " + f.rule
}

func needFinite(x float64, name string, at fault.Place) {
	if !(math.Abs(x) <= math.MaxFloat64) {
		panic(badArgument{at, name, "be finite", x})
	}
}

func needPositive(x float64, name string, at fault.Place) {
	if !(x > 0 && x <= math.MaxFloat64) {
		panic(badArgument{at, name, "be positive and finite", x})
	}
}

func needNotNegative(x float64, name string, at fault.Place) {
	if !(x >= 0 && x <= math.MaxFloat64) {
		panic(badArgument{at, name, "be finite and not negative", x})
	}
}

func needProbability(p float64, name string, at fault.Place) {
	if !(p >= 0 && p <= 1) {
		panic(badArgument{at, name, "be from 0 to 1", p})
	}
}

// needMode checks the three points of a triangular or pert.
func needMode(lo, mode, hi float64, distribution string, at fault.Place) {
	if !(lo <= mode && mode <= hi && hi-lo <= math.MaxFloat64) {
		failCall(at, distribution, "a finite range with lo <= mode <= hi", lo, mode, hi)
	}
}

// failCall reports arguments that do not go together.
func failCall(at fault.Place, distribution, need string, arguments ...float64) {
	call, separator := distribution, "("
	for _, x := range arguments {
		call += separator + fault.FloatText(x)
		separator = ", "
	}
	fault.Fail(at, call+") needs "+need)
}
