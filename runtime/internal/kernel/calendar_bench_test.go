package kernel

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"
)

// BenchmarkBuckets reports the calendar's time as a share of its own heap's, with the buckets turned off.
func BenchmarkBuckets(b *testing.B) {
	for _, shape := range delayShapes[:5] {
		for _, size := range []int{100, 10_000, 1_000_000} {
			b.Run(shape.name+"/"+strconv.Itoa(size), func(b *testing.B) {
				compareWithHeap(b, shape.delay, func(c *Calendar, delay func() float64) {
					fill(c, 0, size, delay)
					hold(c, 3_000_000, delay)
				})
			})
		}
	}
	b.Run("grows and shrinks", func(b *testing.B) {
		compareWithHeap(b, (*rand.Rand).ExpFloat64, func(c *Calendar, delay func() float64) {
			now := 0.0
			for round := range 200 {
				size := 1 << (round % 18)
				for fill(c, now, size, delay); size > 0; size-- {
					now = NoticeTime(c.First())
					c.Drop()
				}
			}
		})
	})
}

func fill(c *Calendar, now float64, size int, delay func() float64) {
	for range size {
		c.Add(c.Notice(now+delay(), 1, 0))
	}
}

func compareWithHeap(b *testing.B, shape func(*rand.Rand) float64, work func(*Calendar, func() float64)) {
	var spent [2]time.Duration
	for b.Loop() {
		for i, room := range []int{heapRoom, math.MaxInt} {
			var c Calendar
			c.Reset()
			c.room = room
			r, began := rand.New(rand.NewPCG(1, 2)), time.Now()
			work(&c, func() float64 { return shape(r) })
			spent[i] += time.Since(began)
		}
	}
	b.ReportMetric(spent[0].Seconds()/spent[1].Seconds(), "of-heap")
}
