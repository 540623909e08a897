package reference

import (
	"hash/fnv"
	"math"
	"math/bits"

	"github.com/desgen/desgen/ir"
)

// stream is xoshiro256++, started as docs/random.md says.
type stream [4]uint64

const goldenRatio = 0x9e3779b97f4a7c15

func mix(x uint64) uint64 {
	z := x + goldenRatio
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

func (w *world) streamOf(site ir.Site, numbered int64) *stream {
	key := uint64(numbered)
	if numbered == 0 {
		names := fnv.New64a()
		names.Write([]byte(site.Block + "\x00" + site.Name + "\x00"))
		key = mix(names.Sum64()+uint64(site.Use)) | 1<<63
	}
	if w.streams[key] == nil {
		s, origin := &stream{}, mix(mix(mix(w.model.Seed)+key)+w.replication)
		for i := range s {
			s[i] = mix(origin + uint64(i)*goldenRatio)
		}
		w.streams[key] = s
	}
	return w.streams[key]
}

func (s *stream) uniform() float64 {
	word, shifted := bits.RotateLeft64(s[0]+s[3], 23)+s[0], s[1]<<17
	s[2] ^= s[0]
	s[3] ^= s[1]
	s[1] ^= s[2]
	s[0] ^= s[3]
	s[2] ^= shifted
	s[3] = bits.RotateLeft64(s[3], 45)
	return float64(word>>11|1) / (1 << 53)
}

func (s *stream) below(n int) int { return int(s.uniform() * float64(n)) }

func (w *world) orderStream(d ir.Declaration) *stream {
	return w.streamOf(ir.Site{Block: d.Header().Name, Name: "order"}, 0)
}

func (w *world) draw(e *ir.Draw, args []value) value {
	s := w.streamOf(e.Site, e.Stream)
	switch e.Site.Name {
	case "exponential":
		return value{x: -args[0].x * math.Log(1-s.uniform())}
	case "uniform_int":
		return value{n: args[0].n + int64(s.below(int(args[1].n-args[0].n+1)))}
	case "bernoulli":
		return truth(s.uniform() < args[0].x)
	case "empirical":
		return args[0].items[s.below(len(args[0].items))]
	case "discrete":
		u, total, sum := s.uniform(), 0.0, 0.0
		for _, weight := range args[1].items {
			total += weight.x
		}
		for i, weight := range args[1].items {
			sum += weight.x
			if sum/total > u {
				return args[0].items[i]
			}
		}
	}
	panic("reference: cannot draw from " + e.Site.Name)
}
