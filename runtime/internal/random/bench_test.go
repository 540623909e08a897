package random

import (
	"fmt"
	"testing"
)

func BenchmarkDraw(b *testing.B) {
	for _, c := range fitCases {
		for _, inverse := range []bool{false, true} {
			b.Run(fmt.Sprintf("%s/inverse=%v", c.name, inverse), func(b *testing.B) {
				s := openTestStream(inverse, c.name)
				for b.Loop() {
					c.draw(s)
				}
			})
		}
	}
}

func BenchmarkOpenNamed(b *testing.B) {
	var s Stream
	for from := testSeeding(false); b.Loop(); from.Replication++ {
		s.OpenNamed(from, "service", "exponential", 0)
	}
}
