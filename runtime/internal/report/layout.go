package report

import (
	"slices"
	"strconv"
	"strings"
	"sync"
)

// SheetLayout names the numbers on the sheets of a scenario. It never changes.
// It spells out only the first member of a family, so its memory follows the model's text.
type SheetLayout struct {
	runs []entryRun
	size int
	// indexes has the keys of the runs of one member. families has the others', without the member's number.
	indexes  map[string]int
	families map[string][]familyKey
}

// entryRun is the entries of one owner, and stands for those of the next members that are like it.
type entryRun struct {
	entries []sheetEntry
	members int
	stride  int // the values of one member
}

// familyKey places a metric of the first member of a run.
type familyKey struct{ run, index int }

// addEntry appends the entry of the next values.
func addEntry(runs []entryRun, e sheetEntry) []entryRun {
	if len(runs) == 0 || runs[len(runs)-1].entries[0].owner != e.owner {
		runs = joinLastRun(runs)
		runs = slices.Grow(runs, 1)[:len(runs)+1]
		joined := runs[len(runs)-1].entries // or nil
		runs[len(runs)-1] = entryRun{entries: joined[:0], members: 1}
	}
	last := &runs[len(runs)-1]
	last.entries = append(last.entries, e)
	last.stride += e.size()
	return runs
}

// joinLastRun makes the last owner one more member of the run before it, if it is.
func joinLastRun(runs []entryRun) []entryRun {
	if len(runs) < 2 {
		return runs
	}
	run, last := &runs[len(runs)-2], runs[len(runs)-1]
	follows := func(e, next sheetEntry) bool {
		return e.owner.member >= 0 && e.movedBy(run.members, run.stride).equals(next)
	}
	if !slices.EqualFunc(run.entries, last.entries, follows) {
		return runs
	}
	run.members++
	return runs[:len(runs)-1]
}

// Layout returns the names that a named sheet has kept.
func (s *Sheet) Layout() *SheetLayout { return newSheetLayout(s.runs) }

func newSheetLayout(runs []entryRun) *SheetLayout {
	l := &SheetLayout{runs: joinLastRun(slices.Clone(runs)), indexes: map[string]int{}, families: map[string][]familyKey{}}
	for number, run := range l.runs {
		l.size += run.members * run.stride
		for _, e := range run.entries {
			for i, key := range e.keys() {
				if run.members == 1 {
					l.indexes[key] = e.first + i
					continue
				}
				pattern := e.owner.name + "[]" + key[len(e.owner.label()):]
				l.families[pattern] = append(l.families[pattern], familyKey{number, e.first + i})
			}
		}
	}
	return l
}

// entries yields every one, in the order of their values.
func (l *SheetLayout) entries(yield func(sheetEntry) bool) {
	for _, run := range l.runs {
		for member := range run.members {
			for _, e := range run.entries {
				if !yield(e.movedBy(member, run.stride)) {
					return
				}
			}
		}
	}
}

// Size is the number of metrics.
func (l *SheetLayout) Size() int { return l.size }

// Keys spells the names of the metrics, such as line.wait.mean.
func (l *SheetLayout) Keys() []string {
	keys := make([]string, 0, l.size)
	for e := range l.entries {
		keys = append(keys, e.keys()...)
	}
	return keys
}

// IndexOf finds a metric, or returns -1.
func (l *SheetLayout) IndexOf(key string) int {
	if i, found := l.indexes[key]; found {
		return i
	}
	for at := range len(key) {
		if key[at] != '[' {
			continue
		}
		number, rest, closed := strings.Cut(key[at+1:], "]")
		member, err := strconv.Atoi(number)
		if !closed || err != nil || strconv.Itoa(member) != number {
			continue
		}
		for _, found := range l.families[key[:at]+"[]"+rest] {
			run := l.runs[found.run]
			nth := member - run.entries[0].owner.member
			if nth >= 0 && nth < run.members {
				return found.index + nth*run.stride
			}
		}
	}
	return -1
}

// HasKeysOf reports whether two layouts have the same metrics in the same order.
func (l *SheetLayout) HasKeysOf(other *SheetLayout) bool {
	return l.equals(other) || slices.Equal(l.Keys(), other.Keys())
}

func (l *SheetLayout) equals(other *SheetLayout) bool {
	return l == other || slices.EqualFunc(l.runs, other.runs, func(a, b entryRun) bool {
		return a.members == b.members && slices.EqualFunc(a.entries, b.entries, sheetEntry.equals)
	})
}

// LayoutSet lets scenarios with the same statistics share one layout. Several goroutines may use it.
type LayoutSet struct {
	lock   sync.Mutex
	bySize map[int][]*SheetLayout
}

// Share returns an earlier layout that is equal to l, or else l.
func (s *LayoutSet) Share(l *SheetLayout) *SheetLayout {
	const mostCompared = 16 // a sweep of a histogram's bins gives each scenario its own
	s.lock.Lock()
	defer s.lock.Unlock()
	known := s.bySize[l.size]
	if i := slices.IndexFunc(known, l.equals); i >= 0 {
		return known[i]
	}
	if s.bySize == nil {
		s.bySize = map[int][]*SheetLayout{}
	}
	s.bySize[l.size] = append(known[max(0, len(known)-mostCompared+1):], l)
	return l
}
