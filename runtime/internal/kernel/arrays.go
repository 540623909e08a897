package kernel

import (
	"slices"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// InRange checks an index into something of this length.
func InRange(i int64, length int, at fault.Place) int64 {
	if uint64(i) >= uint64(length) {
		panic(badIndex{at, i, length})
	}
	return i
}

type badIndex struct {
	at     fault.Place
	index  int64
	length int
}

func (f badIndex) Where() fault.Place { return f.at }
func (f badIndex) Error() string {
	if f.length == 0 {
		return "index " + fault.IntText(f.index) + " is out of range: what it indexes is empty"
	}
	return "index " + fault.IntText(f.index) + " is out of range: it must be from 0 to " + fault.IntText(int64(f.length-1))
}

// ElementAt is array[i].
func ElementAt[T any](array []T, i int64, at fault.Place) T {
	return array[InRange(i, len(array), at)]
}

// NotEmpty checks an array of which a function needs one element at least.
func NotEmpty[T any](array []T, function string, at fault.Place) []T {
	if len(array) == 0 {
		FailEmpty(function, at)
	}
	return array
}

// FailEmpty reports that a function was given an empty array.
func FailEmpty(function string, at fault.Place) {
	fault.Fail(at, function+" of an empty array has no value; test its length first")
}

// FirstOr is the first element, or otherwise for an empty array.
func FirstOr[T any](array []T, otherwise T) T {
	if len(array) == 0 {
		return otherwise
	}
	return array[0]
}

// LastOr is the last element, or otherwise for an empty array.
func LastOr[T any](array []T, otherwise T) T {
	if len(array) == 0 {
		return otherwise
	}
	return array[len(array)-1]
}

const longestRange = 50_000_000

// IntRange is the ints from low up to high, without high.
func IntRange(low, high int64, at fault.Place) []int64 {
	if high <= low {
		return nil
	}
	if uint64(high-low) > longestRange {
		fault.Fail(at, "the range is longer than an array may be: "+fault.IntText(longestRange)+" elements")
	}
	ints := make([]int64, high-low)
	for i := range ints {
		ints[i] = low + int64(i)
	}
	return ints
}

// CloneArray copies an array that is about to be changed in place.
func CloneArray[T any](array []T) []T { return slices.Clone(array) }

// FloatArray converts an array of ints.
func FloatArray(ints []int64) []float64 {
	return MapArray(ints, func(n int64) float64 { return float64(n) })
}

// MapArray applies a function to each element.
func MapArray[From, To any](array []From, convert func(From) To) []To {
	converted := make([]To, len(array))
	for i, element := range array {
		converted[i] = convert(element)
	}
	return converted
}

// EqualArrays compares arrays of single values.
func EqualArrays[T comparable](a, b []T) bool { return slices.Equal(a, b) }

// EqualRows compares arrays of arrays.
func EqualRows[T any](a, b []T, equal func(T, T) bool) bool { return slices.EqualFunc(a, b, equal) }

// Cursor is how far a sequence has got.
type Cursor int

// Spent reports whether a sequence has given all of so many values.
func (c *Cursor) Spent(length int) bool { return int(*c) >= length }

// NextOf is the next value of a sequence.
func NextOf[T any](values []T, c *Cursor, at fault.Place) T {
	if c.Spent(len(values)) {
		fault.Fail(at, "the sequence has run out after "+fault.IntText(int64(*c))+
			" values; give it more, or a last value to repeat: sequence(values, last)")
	}
	*c++
	return values[*c-1]
}

// ResizeArray makes an array of n zeros, whose type need have no name.
func ResizeArray[T any](array *[]T, n int64) { *array = make([]T, n) }
