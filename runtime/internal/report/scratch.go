package report

import (
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"slices"
)

// scratchFile holds numbers for which there is no room in memory. It is made at the first write.
type scratchFile struct {
	file   *os.File
	named  bool // it is still in its folder
	end    scratchPlace
	buffer []byte
}

// scratchPlace is an offset in bytes.
type scratchPlace int64

func (f *scratchFile) reserve(numbers int) scratchPlace {
	place := f.end
	f.end += 8 * scratchPlace(numbers)
	return place
}

func (f *scratchFile) write(place scratchPlace, numbers []float64) (err error) {
	if f.file == nil {
		f.file, err = os.CreateTemp("", "desgen-summaries-")
		if err != nil {
			return scratchFailure(err)
		}
		// Where an open file can be removed, not even kill -9 leaves it behind.
		f.named = os.Remove(f.file.Name()) != nil
	}
	encoded := f.bytesFor(numbers)
	for i, x := range numbers {
		binary.LittleEndian.PutUint64(encoded[8*i:], math.Float64bits(x))
	}
	_, err = f.file.WriteAt(encoded, int64(place))
	return scratchFailure(err)
}

func (f *scratchFile) read(place scratchPlace, numbers []float64) error {
	encoded := f.bytesFor(numbers)
	_, err := f.file.ReadAt(encoded, int64(place))
	for i := range numbers {
		numbers[i] = math.Float64frombits(binary.LittleEndian.Uint64(encoded[8*i:]))
	}
	return scratchFailure(err)
}

func (f *scratchFile) bytesFor(numbers []float64) []byte {
	f.buffer = slices.Grow(f.buffer[:0], 8*len(numbers))
	return f.buffer[:8*len(numbers)]
}

func (f *scratchFile) close() {
	if f.file == nil {
		return
	}
	_ = f.file.Close() // nothing in it is wanted any more
	if f.named {
		_ = os.Remove(f.file.Name())
	}
}

func scratchFailure(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("so many metrics need a temporary file: %w; set TMPDIR to a folder with room, or use -format text", err)
}

// heldNumbers are in memory, or else in a scratchFile.
type heldNumbers struct {
	inMemory []float64
	scratch  *scratchFile
	place    scratchPlace
	count    int
}

func (x *ExperimentResults) holdNumbers(numbers []float64) (heldNumbers, error) {
	if x.takeRoom(8 * int64(len(numbers))) {
		return heldNumbers{inMemory: slices.Clone(numbers)}, nil
	}
	held := heldNumbers{scratch: &x.scratch, place: x.scratch.reserve(len(numbers)), count: len(numbers)}
	return held, x.scratch.write(held.place, numbers)
}

func (h heldNumbers) fetch() ([]float64, error) {
	if h.scratch == nil {
		return h.inMemory, nil
	}
	numbers := make([]float64, h.count)
	return numbers, h.scratch.read(h.place, numbers)
}
