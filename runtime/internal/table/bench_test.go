package table

import (
	"bytes"
	"fmt"
	"testing"
	"time"
)

func BenchmarkTenMillionRows(b *testing.B) {
	const rows = 10_000_000
	start := time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC)
	dated := func(layout string) func([]byte, int) []byte {
		return func(text []byte, i int) []byte {
			return start.Add(time.Duration(i)*time.Second).AppendFormat(text, layout)
		}
	}
	for _, c := range []struct {
		name, format string
		arrival      func(text []byte, i int) []byte
	}{
		{"numbers", "arrival:float! service:float", func(text []byte, i int) []byte { return fmt.Appendf(text, "%d.%04d", i, i%10000) }},
		{"iso", "arrival:timestamp! service:float", dated(time.DateTime)},
		{"month_names", "arrival:timestamp! service:float", dated("2 Jan 2006 3:04:05 PM")},
	} {
		b.Run(c.name, func(b *testing.B) {
			text := []byte("arrival,service\n")
			for i := range rows {
				text = fmt.Appendf(c.arrival(text, i), ",%d.%04d\n", i%20, i*7%10000)
			}
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if table, err := ReadTable(declare(c.format), "f.csv", bytes.NewReader(text)); err != nil || table.Rows != rows {
					b.Fatal(err)
				}
			}
		})
	}
}
