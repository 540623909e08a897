package report

import "sort"

// indexSpans maps some slots of a list to indexes on a sheet, in the order of the slots.
// Neighbours mostly stay neighbours, so it is short even where the list is long.
type indexSpans []indexSpan

type indexSpan struct{ slot, index, length int }

// wholeSpan maps each of so many slots to itself.
func wholeSpan(length int) indexSpans {
	if length == 0 {
		return nil
	}
	return indexSpans{{0, 0, length}}
}

// with adds a slot beyond the last.
func (spans indexSpans) with(slot, index int) indexSpans {
	if len(spans) > 0 {
		last := &spans[len(spans)-1]
		if slot == last.slot+last.length && index == last.index+last.length {
			last.length++
			return spans
		}
	}
	return append(spans, indexSpan{slot, index, 1})
}

// slotOf returns -1 for an index that has none. The indexes must rise.
func (spans indexSpans) slotOf(index int) int {
	i := sort.Search(len(spans), func(i int) bool { return spans[i].index+spans[i].length > index })
	if i == len(spans) || index < spans[i].index {
		return -1
	}
	return spans[i].slot + index - spans[i].index
}

// spansOf maps the slots of those keys that the layout has.
func (l *SheetLayout) spansOf(keys []string) (spans indexSpans) {
	for slot, key := range keys {
		if index := l.IndexOf(key); index >= 0 {
			spans = spans.with(slot, index)
		}
	}
	return spans
}
