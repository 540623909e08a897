package kernel

// Timeouts is an event list for notices of which most are cancelled before they are due.
// A new one is only noted, and is put in order if it outlasts many others.
// Set Cancelled, and call Reset before using it.
type Timeouts struct {
	// Soonest is a key that no notice that counts comes before.
	Soonest   uint64
	Cancelled func(*Notice) bool

	count   int
	recent  [mostRecent]Notice
	lasting Calendar
}

// Of the recent notices, a look at the first leaves no more than fewRecent.
const mostRecent, fewRecent = 64, 8

// Reset empties the list.
func (t *Timeouts) Reset() {
	t.Soonest, t.count = NeverKey, 0
	t.lasting.Reset()
}

// Add adds a notice, and returns its stamp.
func (t *Timeouts) Add(time float64, kind EventKind, word uint64) Stamp {
	if t.count == mostRecent {
		t.tidy(mostRecent / 2)
	}
	n := t.lasting.Notice(time, kind, word)
	t.recent[t.count] = n
	t.count++
	t.Soonest = min(t.Soonest, n.Key)
	return n.Stamp
}

// tidy drops the recent notices that are cancelled, and puts the rest in order if there are more than so many.
func (t *Timeouts) tidy(most int) {
	kept := 0
	for i := range t.recent[:t.count] {
		cancelled := t.Cancelled(&t.recent[i])
		t.recent[kept] = t.recent[i]
		kept += int(BoolInt(!cancelled))
	}
	t.count = kept
	if kept <= most {
		return
	}
	t.lasting.Cancelled = t.Cancelled
	t.lasting.Tidy()
	for _, n := range t.recent[:kept] {
		t.lasting.Add(n)
	}
	t.count = 0
}

// First is the earliest notice that counts, or NoNotice. It stays until it is cancelled.
func (t *Timeouts) First() *Notice {
	t.tidy(fewRecent)
	first := t.lasting.First()
	for first.Key != NeverKey && t.Cancelled(first) {
		t.lasting.Drop()
		first = t.lasting.First()
	}
	for i := range t.recent[:t.count] {
		if n := &t.recent[i]; n.Before(first) == 1 {
			first = n
		}
	}
	t.Soonest = first.Key
	return first
}

// Earlier is the earlier of a key and that of the first notice.
func (t *Timeouts) Earlier(key uint64) uint64 {
	if t.Soonest < key {
		t.First()
	}
	return min(key, t.Soonest)
}

// Notices yields the notices that count, in no order.
func (t *Timeouts) Notices(yield func(Notice) bool) {
	for _, n := range t.recent[:t.count] {
		if n.Key != NeverKey && !t.Cancelled(&n) && !yield(n) {
			return
		}
	}
	t.lasting.Notices(func(n Notice) bool { return t.Cancelled(&n) || yield(n) })
}
