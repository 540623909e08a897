package main

import (
	"math"
	"testing"
)

func TestTheory(t *testing.T) {
	one, two := mmc{1, 0.9, 1}, mmc{2, 0.5, 2}
	for name, c := range map[string]struct{ got, want float64 }{
		"transit of one server":  {one.meanTransit(), 10},
		"transit of two servers": {two.meanTransit(), 8.0 / 3},
		"those who do not wait":  {one.waitsLessThan(0), 0.1},
		"waits below the mean":   {one.waitsLessThan(10), 1 - 0.9/math.E},
		"spread in order":        {one.waitSD(1), math.Sqrt(99)},
		// The mean squares of the two classes are 16/9 and 224/27, and the mean wait is 1.
		"spread with two priorities": {mmc{1, 0.5, 1}.waitSD(2), math.Sqrt((16.0/9+224.0/27)/2 - 1)},
		// A third are urgent, and find a routine job in service 0.6 of the time.
		"evictions": {one.evictions(1.0 / 3), 0.2},
		// With patience as long as service, the population is Poisson, and all but one wait.
		"abandoning": {mmc{1, 1, 1}.abandoning(1), 1 / math.E},
	} {
		if math.Abs(c.got-c.want) > 1e-9 {
			t.Errorf("%s: got %g, want %g", name, c.got, c.want)
		}
	}
}
