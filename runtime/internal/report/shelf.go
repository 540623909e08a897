package report

import (
	"math"
	"slices"
)

// mostShelvedRows is how many observations wait on a shelf before they are summarised. Rewriting the summaries
// for each would be slow, and never doing so would let the file grow with the replications.
const mostShelvedRows = summaryNumbers + 1

// summaryShelf is a summaryTable of all a scenario's metrics, in a temporary file.
// It holds observations as rows: the values, and then their differences.
type summaryShelf struct {
	choice  *metricChoice
	scratch *scratchFile
	desk    *shelfDesk

	rows      []scratchPlace
	waiting   int           // of those rows; the next may hold the start of a pair
	summaries *scratchPlace // of the observations before those, if there were any
}

// shelfDesk is the memory in which one shelf at a time is worked on.
type shelfDesk struct {
	numbers   []float64
	summaries []metricSummary
	of        *summaryShelf // whose summaries those are, if they are up to date
}

// blank returns so many numbers, of any values.
func (d *shelfDesk) blank(count int) []float64 {
	d.numbers = slices.Grow(d.numbers[:0], count)[:count]
	return d.numbers
}

func (s *summaryShelf) add(o *newObservation) error {
	if s.waiting == mostShelvedRows {
		if err := s.summariseRows(); err != nil {
			return err
		}
	}
	size := s.choice.size
	if s.waiting == len(s.rows) {
		s.rows = append(s.rows, s.scratch.reserve(2*size))
	}
	place, row := s.rows[s.waiting], s.desk.blank(2*size)
	values, differences := row[:size], row[size:]
	if o.endsPair {
		if err := s.scratch.read(place, values); err != nil {
			return err
		}
	}
	s.choice.take(values, o)
	if o.startsPair {
		return s.scratch.write(place, values)
	}
	for slot := range differences {
		differences[slot] = math.NaN()
	}
	s.choice.eachDifference(values, o, func(slot int, difference float64) { differences[slot] = difference })
	s.waiting++
	s.desk.of = nil
	return s.scratch.write(place, row)
}

func (s *summaryShelf) summariseRows() error {
	summaries, err := s.fetch()
	if err != nil {
		return err
	}
	numbers := s.desk.blank(summaryNumbers * len(summaries))[:0]
	for i := range summaries {
		numbers = summaries[i].appendTo(numbers)
	}
	if s.summaries == nil {
		place := s.scratch.reserve(len(numbers))
		s.summaries = &place
	}
	s.waiting = 0
	return s.scratch.write(*s.summaries, numbers)
}

// fetch gives the summaries of all observations so far. They are good until another shelf is used.
func (s *summaryShelf) fetch() ([]metricSummary, error) {
	d, count := s.desk, 2*s.choice.size
	if d.of == s {
		return d.summaries, nil
	}
	d.of, d.summaries = nil, slices.Grow(d.summaries[:0], count)[:count]
	clear(d.summaries)
	if s.summaries != nil {
		numbers := d.blank(summaryNumbers * count)
		if err := s.scratch.read(*s.summaries, numbers); err != nil {
			return nil, err
		}
		for i := range d.summaries {
			d.summaries[i] = summaryFrom(numbers[summaryNumbers*i:])
		}
	}
	row := d.blank(count)
	for _, place := range s.rows[:s.waiting] {
		if err := s.scratch.read(place, row); err != nil {
			return nil, err
		}
		for i, value := range row {
			d.summaries[i].record(value)
		}
	}
	d.of = s
	return d.summaries, nil
}

// mustFetch is for a ResultsView, which has no way to report that a disk has failed.
func (s *summaryShelf) mustFetch() []metricSummary {
	summaries, err := s.fetch()
	if err != nil {
		panic(err)
	}
	return summaries
}
