package random

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// testSeeding suits every engine. The lcg is one of L'Ecuyer's.
func testSeeding(inverse bool) Seeding {
	return Seeding{Seed: 1, Inverse: inverse, Multiplier: 3249286849523012805, Increment: 1, Modulus: 1 << 63}
}

func openTestStream(inverse bool, name string) *Stream {
	var s Stream
	s.OpenNamed(testSeeding(inverse), name, "test", 0)
	return &s
}

func engineName() string { return fmt.Sprintf("%T", Engine{})[len("random."):] }

func TestAnyEngineKeepsStreamsApart(t *testing.T) {
	const draws = 4000
	var samples [][]float64
	for _, change := range []struct{ seed, replication int64 }{{1, 0}, {2, 0}, {1, 1}, {2, 1}} {
		from := testSeeding(false)
		from.Seed, from.Replication = uint64(change.seed), change.replication
		if err := CheckSeeding(from); err != nil {
			t.Fatal(err)
		}
		var streams [9]Stream
		streams[0].OpenNumbered(from, 1)
		streams[1].OpenNumbered(from, 2)
		streams[2].OpenNumbered(from, 101)
		streams[3].OpenNamed(from, "", "uniform", 0)
		streams[4].OpenNamed(from, "gap", "uniform", 0)
		streams[5].OpenNamed(from, "gap", "uniform", 1)
		streams[6].OpenNamed(from, "gap", "normal", 0)
		streams[7].OpenNamed(from, "gaplog", "normal", 0)
		streams[8].OpenNamed(from, "gap", "lognormal", 0)
		for i := range streams {
			if i < 3 && from.Seed != 1 && engineName() == "Mrg32k3a" {
				continue // its published streams are proportional to the seed
			}
			samples = append(samples, firstValues(draws, streams[i].drawUnit))
		}
	}
	for i, x := range samples {
		for j, y := range samples[:i] {
			if r := stat.Correlation(x, y, nil); math.Abs(r) > 4.5/math.Sqrt(draws) {
				t.Errorf("streams %d and %d have a correlation of %.3f", j, i, r)
			}
		}
	}
}

func TestAnyEngineStartsReplicationsUniformly(t *testing.T) {
	from := testSeeding(false)
	var s Stream
	firsts := firstValues(5000, func() float64 {
		from.Replication++
		s.OpenNamed(from, "gap", "uniform", 0)
		return s.drawUnit()
	})
	checkUniform(t, firsts)
	if r := stat.Correlation(firsts[1:], firsts[:len(firsts)-1], nil); math.Abs(r) > 0.06 {
		t.Errorf("successive replications have a correlation of %.3f", r)
	}
}

func TestAnyEngineForgetsEarlierReplications(t *testing.T) {
	from := testSeeding(false)
	var among, alone Stream
	for r := range int64(100) {
		from.Replication, from.Antithetic = r, r%2 == 0
		among.OpenNamed(from, "gap", "normal", 0)
		among.Normal(0, 1, 0)
	}
	alone.OpenNamed(from, "gap", "normal", 0)
	alone.Normal(0, 1, 0)
	if among != alone || alone.Overrun() != "" {
		t.Errorf("replication 99 is %+v among 100, and %+v alone", among, alone)
	}
}

func TestAnyEngineMirrorsAntitheticDraws(t *testing.T) {
	from := testSeeding(true)
	var plain, mirror Stream
	plain.OpenNumbered(from, 1)
	from.Inverse, from.Antithetic = false, true
	mirror.OpenNumbered(from, 1)
	for range 100 {
		if u, v := plain.Uniform(0, 1, 0), mirror.Uniform(0, 1, 0); v != 1-u {
			t.Fatalf("the mirror of the uniform %v is %v", u, v)
		}
		if x, y := plain.Normal(0, 1, 0), mirror.Normal(0, 1, 0); math.Abs(x+y) > 1e-12 {
			t.Fatalf("the mirror of the normal %v is %v", x, y)
		}
	}
}

func TestAnyEngineInvertsAsTextbooksDo(t *testing.T) {
	s, twin := openTestStream(true, "a"), openTestStream(true, "a")
	exponential := func(mean float64) float64 {
		if engineName() == "MarseRoberts" {
			return -mean * math.Log(twin.drawUnit())
		}
		return -mean * math.Log(1-twin.drawUnit())
	}
	weights := []float64{1, 0, 2, 1}
	table := NewAliasTable(weights, 4, 0)
	byShare := func() float64 { return []float64{0, 2, 2, 3}[int(4*twin.drawUnit())] }
	for range 100 {
		for i, pair := range [][2]float64{
			{s.Exponential(3, 0), exponential(3)},
			{s.Gap(4, 0), exponential(0.25)},
			{s.Erlang(4, 8, 0), exponential(2) + exponential(2) + exponential(2) + exponential(2)},
			{s.Uniform(2, 5, 0), 2 + 3*twin.drawUnit()},
			{float64(s.UniformInt(1, 6, 0)), 1 + math.Floor(6*twin.drawUnit())},
			{float64(s.Weighted(weights, 4, 0)), byShare()},
			{float64(s.Aliased(table)), byShare()},
		} {
			if math.Abs(pair[0]-pair[1]) > 1e-13 {
				t.Fatalf("rule %d gives %v, want %v", i, pair[0], pair[1])
			}
		}
	}
}

// A toy lcg gives exactly 0, and its mirror would be exactly 1.
func TestAnyEngineStaysFiniteOverAToyCycle(t *testing.T) {
	for _, antithetic := range []bool{false, true} {
		for _, c := range fitCases {
			var s Stream
			s.OpenNumbered(Seeding{Seed: 7, Antithetic: antithetic, Multiplier: 5, Increment: 3, Modulus: 16}, 1)
			for range 16 {
				if x := c.draw(&s); math.IsNaN(x) || math.IsInf(x, 0) {
					t.Errorf("%s gives %v", c.name, x)
				}
			}
		}
	}
}
