package random

// Seeding is what all the streams of one replication start from.
type Seeding struct {
	Seed        uint64
	Replication int64 // from 0
	Inverse     bool  // draw by inverse transform
	Antithetic  bool  // use 1 - u for every u; implies Inverse

	Multiplier, Increment, Modulus uint64 // of an lcg
}

// CheckSeeding explains why the model's generator cannot start from a seeding, or returns nil.
func CheckSeeding(from Seeding) error {
	var e Engine
	return e.checkSeed(from)
}

// A stream's key is its number, or for a named stream a hash with this bit set.
const namedStreamBit = 1 << 63

// namedStreamKey hashes the two names with FNV-1a, and mixes in the use.
func namedStreamKey(block, distribution string, use int64) uint64 {
	const basis, prime = 0xcbf29ce484222325, 0x100000001b3
	sum := uint64(basis)
	for _, name := range [...]string{block, distribution} {
		for i := range len(name) {
			sum = (sum ^ uint64(name[i])) * prime
		}
		sum *= prime // a zero byte ends each name
	}
	return splitMix(sum+uint64(use)) | namedStreamBit
}

// streamOrigin hashes everything that tells one stream from another.
func streamOrigin(from Seeding, key uint64) uint64 {
	return splitMix(splitMix(splitMix(from.Seed)+key) + uint64(from.Replication))
}

// splitMixStep is what SplitMix64 adds to its state for each output.
const splitMixStep = 0x9e3779b97f4a7c15

// splitMix is the first output of SplitMix64 from a state.
func splitMix(state uint64) uint64 {
	z := state + splitMixStep
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}
