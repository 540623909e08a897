// Package fused has the mistake that the search for fused instructions must find.
package fused

// MultiplyAdd leaves its product unwrapped.
func MultiplyAdd(x, y, z float64) float64 { return x*y + z }
