package random

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// anyEngine is the method set that lets a type be Engine.
type anyEngine interface {
	checkSeed(from Seeding) error
	seekStream(from Seeding, key uint64)
	nextUnit() float64
	nextBits() uint64
	fillExponentials(ahead []float64) []float64
	samplingNeeded() samplingNeed
	overrunWarning() string
}

func firstValues[T uint64 | float64](n int, next func() T) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = next()
	}
	return values
}

func checkValues[T uint64 | float64](t *testing.T, name string, next func() T, want ...T) {
	t.Helper()
	if diff := cmp.Diff(want, firstValues(len(want), next)); diff != "" {
		t.Errorf("%s (-want +got):\n%s", name, diff)
	}
}

func TestXoshiroKnownAnswers(t *testing.T) {
	e := Xoshiro{1, 2, 3, 4}
	checkValues(t, "xoshiro256++", e.nextBits, 41943041, 58720359, 3588806011781223, 3591011842654386)
	state := uint64(1234567)
	checkValues(t, "SplitMix64", func() uint64 {
		state += splitMixStep
		return splitMix(state - splitMixStep)
	}, 6457827717110365317, 3203168211198807973)
}

func TestMrg32k3aKnownAnswers(t *testing.T) {
	var e Mrg32k3a
	for _, c := range []struct {
		key         uint64
		replication int64
		want        mrgState
	}{
		{2, 0, mrgState{[3]uint64{3692455944, 1366884236, 2968912127}, [3]uint64{335948734, 4161675175, 475798818}}},
		{1, 1, mrgState{[3]uint64{870504860, 2641697727, 884013853}, [3]uint64{339352413, 2374306706, 3651603887}}},
	} {
		e.seekStream(Seeding{Seed: 12345, Replication: c.replication}, c.key)
		if e.state != c.want {
			t.Errorf("stream %d, substream %d starts at %v, want %v", c.key, c.replication, e.state, c.want)
		}
	}
	e.seekStream(Seeding{Seed: 12345}, 1)
	checkValues(t, "stream 1", e.nextUnit, 0.12701112204657714, 0.3185275653967945, 0.3091860155832701)
}

// The answer is the one that the simplerandom library expects of L'Ecuyer's own program.
func TestLfsr113KnownAnswer(t *testing.T) {
	e := Lfsr113{[4]uint32{12345, 12345, 12345, 12345}}
	for range 999_999 {
		e.nextWord()
	}
	if got := e.nextWord(); got != 1205173390 {
		t.Errorf("the millionth word is %d, want 1205173390", got)
	}
}

func TestMarseRobertsKnownAnswers(t *testing.T) {
	var e MarseRoberts
	for key, want := range map[uint64]uint64{1: 1973272912, 2: 281629770, 3: 20006270, 100: 547070247} {
		e.seekStream(Seeding{Seed: 1}, key)
		if e.z != want {
			t.Errorf("stream %d starts at %d, want %d", key, e.z, want)
		}
	}
	e.seekStream(Seeding{Seed: 1}, 1)
	checkValues(t, "stream 1", e.nextUnit, 0.4005278944969177, 0.6135854125022888, 0.43359702825546265)
}

func TestCongruentialKnownAnswers(t *testing.T) {
	var e Congruential
	e.seekStream(Seeding{Seed: 27, Multiplier: 17, Increment: 43, Modulus: 100}, 1)
	checkValues(t, "lcg(17, 43, 100)", e.nextUnit, 0.02, 0.77, 0.52, 0.27)

	e.seekStream(Seeding{Seed: 1, Multiplier: 16807, Modulus: 1<<31 - 1}, 1)
	firstValues(10000, e.nextUnit)
	if e.x != 1043618065 {
		t.Errorf("Park and Miller's generator is at %d after 10000 steps, want 1043618065", e.x)
	}
}

func TestCongruentialDoesNotOverflow(t *testing.T) {
	wide := func(x uint64) *big.Int { return new(big.Int).SetUint64(x) }
	for _, modulus := range []uint64{1 << 63, 1<<63 - 25, 1000} {
		from := Seeding{Seed: modulus - 1, Multiplier: math.MaxUint64 - 58, Increment: 1<<63 + 9, Modulus: modulus}
		var e Congruential
		e.seekStream(from, 1)
		x := wide(from.Seed)
		for range 100 {
			x.Mod(x.Add(x.Mul(x, wide(from.Multiplier)), wide(from.Increment)), wide(modulus))
			if u := e.nextUnit(); e.x != x.Uint64() || u < 0 || u >= 1 {
				t.Fatalf("modulus %d: got %d and %v, want %d", modulus, e.x, u, x)
			}
		}
	}
}

func TestShortStreamsLieEndToEndAndSayWhenTheyMeet(t *testing.T) {
	for _, c := range []struct {
		engine, neighbour anyEngine
		length            int
	}{{new(MarseRoberts), new(MarseRoberts), 100_000}, {new(Congruential), new(Congruential), 103_621}} {
		from := Seeding{Seed: 7, Replication: 3, Multiplier: 69069, Increment: 1, Modulus: 1 << 31}
		c.engine.seekStream(from, 100)
		firstValues(c.length, c.engine.nextUnit)
		if c.engine.overrunWarning() != "" {
			t.Errorf("%T warns too soon: %s", c.engine, c.engine.overrunWarning())
		}
		from.Replication++
		c.neighbour.seekStream(from, 1)
		checkValues(t, "the next stream", c.neighbour.nextUnit, firstValues(3, c.engine.nextUnit)...)
		if got := c.engine.overrunWarning(); !strings.Contains(got, "stream 100") || !strings.Contains(got, "reached the next") {
			t.Errorf("%T warns %q", c.engine, got)
		}
		c.engine.seekStream(from, 1)
		if c.engine.overrunWarning() != "" {
			t.Errorf("%T keeps its warning for the next replication", c.engine)
		}
		from.Replication = 215
		c.engine.seekStream(from, 1)
		c.engine.nextUnit()
		if !strings.Contains(c.engine.overrunWarning(), "round the cycle") {
			t.Errorf("%T warns %q after using up its cycle", c.engine, c.engine.overrunWarning())
		}
	}
}

func TestSeedsAreChecked(t *testing.T) {
	for _, c := range []struct {
		engine anyEngine
		from   Seeding
		want   string
	}{
		{new(Xoshiro), Seeding{}, ""},
		{new(Lfsr113), Seeding{Seed: math.MaxUint64}, ""},
		{new(MarseRoberts), Seeding{}, ""},
		{new(Mrg32k3a), Seeding{Seed: 4294944442}, ""},
		{new(Mrg32k3a), Seeding{Seed: 4294944443}, "from 1 to 4294944442"},
		{new(Mrg32k3a), Seeding{}, "the seed is 0"},
		{new(Congruential), Seeding{Multiplier: 5, Increment: 3, Modulus: 16}, ""},
		{new(Congruential), Seeding{Multiplier: 5, Modulus: 16}, "only zeros"},
		{new(Congruential), Seeding{Seed: 16, Multiplier: 5, Modulus: 16}, "below its modulus 16"},
		{new(Congruential), Seeding{Seed: 1, Multiplier: 5}, "the modulus is 0"},
		{new(Congruential), Seeding{Seed: 1, Multiplier: 5, Modulus: 1<<63 + 1}, "from 2 to 2^63"},
	} {
		err := c.engine.checkSeed(c.from)
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%T with %+v: got %v, want %q", c.engine, c.from, err, c.want)
		}
	}
}
