package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// mostFollowed bounds the work of a row, which looks at everyone in the model.
const mostFollowed = 1000

// traceWhereabouts follows what each process or entity waits for, from row to row.
type traceWhereabouts struct {
	before, now map[string]string
	givenUp     bool
}

// Follows starts a round of Waits and Expects, and reports whether one is wanted.
func (t *Trace) Follows() bool {
	w := &t.whereabouts
	w.before, w.now = w.now, map[string]string{}
	w.givenUp = w.givenUp || t.crowd() > mostFollowed
	return !w.givenUp
}

// Waits says that someone queues for something or, if not, holds something, or else just waits.
func (t *Trace) Waits(who, queue, held string) {
	switch {
	case queue != "":
		t.whereabouts.note(who, "queues("+queue+")")
	case held != "":
		t.whereabouts.note(who, "holds("+held+")")
	default:
		t.whereabouts.note(who, "waits")
	}
}

// Expects takes a pending event, spelled as departure(customer#3), for each entity that it names.
func (t *Trace) Expects(notice string) {
	event, arguments, _ := strings.Cut(strings.TrimSuffix(notice, ")"), "(")
	for who := range strings.SplitSeq(arguments, ",") {
		if _, known := t.whereabouts.now[who]; !known && strings.Contains(who, "#") && !strings.ContainsAny(who, "[] ") {
			t.whereabouts.now[who] = "until(" + event + ")"
		}
	}
}

// note prefers, among the branches of one process, queueing to holding, and that to waiting.
func (w *traceWhereabouts) note(who, doing string) {
	rank := func(s string) int { return strings.IndexByte("qhw", s[0]) }
	if known := w.now[who]; known == "" || cmp.Or(rank(doing)-rank(known), strings.Compare(doing, known)) < 0 {
		w.now[who] = doing
	}
}

// Changes adds the cell that names those for whom this round differs from the last.
func (t *Trace) Changes() {
	w := &t.whereabouts
	if w.givenUp {
		t.Text("who_waits", "crowded")
		return
	}
	changed := map[string]string{}
	for who := range w.before {
		if w.now[who] == "" {
			changed[who] = "goes"
		}
	}
	for who, doing := range w.now {
		if w.before[who] != doing {
			changed[who] = doing
		}
	}
	words := slices.SortedFunc(maps.Keys(changed), func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	for i, who := range words {
		words[i] += ":" + changed[who]
	}
	t.Text("who_waits", strings.Join(words, " "))
}
