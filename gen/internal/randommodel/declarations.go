package randommodel

import (
	"fmt"
	"slices"
	"strings"
)

func (f family) countSetting() string {
	if f.count == 0 {
		return ""
	}
	return fmt.Sprint("count = ", f.count)
}

func (f family) members() []string {
	if f.count == 0 {
		return []string{f.name}
	}
	var names []string
	for i := range f.count {
		names = append(names, fmt.Sprintf("%s[%d]", f.name, i))
	}
	return names
}

// resource gives every one a capacity of 2 at some time, or else of 1 in a model with no amounts.
func (w *writer) resource(name string) string {
	r := family{name: name, count: pick(w, 0, 0, 2)}
	capacity := "capacity = " + pick(w, "2", "p", "3")
	switch {
	case w.has("shifts") && w.oneIn(2):
		r.fixed, capacity = true, "capacity = "+pick(w, "[2, 0, 1]", "[1, 2, 0]", "[0, 3, 1]")+"\ndurations = "+pick(w, "1", "2", "[2, 1, 0.5]")
	case w.oneIn(12):
		r.fixed, capacity = true, "capacity = infinity"
	case !w.has("amounts") && !w.oneIn(3):
		capacity = ""
	}
	limit := w.maybeOneOf("balking", "queue_limit", "0", "1", "3")
	r.limited = limit != ""
	w.resources = append(w.resources, r)
	return labelled("resource", name, r.countSetting(), capacity, limit, w.maybeOneOf("orders", "order", `"lifo"`, `"random"`),
		w.maybeOneOf("pre-emption", "preempt", `"resume"`, `"restart"`), w.maybeOneOf("pre-emption", "when_reduced", `"resume"`, `"restart"`))
}

func (w *writer) list(l family) string {
	parts := []string{"of = job", l.countSetting(), w.maybeOneOf("orders", "order", `"lifo"`, `"random"`)}
	if l.ranked {
		parts = append(parts, "rank = "+pick(w, "self.a", "-self.a", "toss()", "self.b"))
	}
	if w.oneIn(4) {
		return labelled("list", l.name, parts...)
	}
	at := place{watched: true}
	if l.count > 0 {
		at.ints = []string{"index"}
	}
	if w.oneIn(2) {
		at.jobs = []string{"self"}
	}
	if !w.oneIn(4) {
		parts = append(parts, "until = "+w.condition(at, 2), "then = "+w.receiver())
	}
	return labelled("delay", l.name, append(parts, w.maybe("timeouts", func() string {
		return "timeout = " + w.duration(place{jobs: []string{"self"}, steady: true}) + "\non_timeout = " + w.receiver()
	}))...)
}

// receiver names a routine whose one argument is a job.
func (w *writer) receiver() string {
	names := []string{"released"}
	for _, r := range slices.Concat(w.events, w.processes) {
		if r.takesJob && !r.takesK {
			names = append(names, r.name)
		}
	}
	return pick(w, names...)
}

func (w *writer) releaseEvent() string {
	at := place{jobs: []string{"c"}, event: len(w.events), process: -1}
	return labelled("event", "released", "args = { c = job }", w.show(at), w.statements(at, 2), w.maybe("destroying", func() string { return w.destroy("c") }))
}

func (w *writer) routine(keyword string, r routine, at place) string {
	var args []string
	if r.takesK {
		args, at.ints = append(args, "k = int"), []string{"k"}
	}
	if r.takesJob {
		args, at.jobs = append(args, "c = job"), []string{"c"}
	}
	opening := ""
	if at.process >= 0 && w.favours("contention") {
		opening = w.use(at)
	}
	return labelled(keyword, r.name, "args = { "+strings.Join(args, ", ")+" }", w.maybeOneOf("priorities of notices", "priority", "1", "-1"),
		w.show(at), opening, w.statements(at, 4))
}

func (w *writer) source(name string) string {
	r := pick(w, slices.Concat(w.events, w.processes, w.processes, w.processes)...)
	if w.favours("contention") && w.oneIn(2) {
		r = pick(w, w.processes...)
		return labelled("source", name, "start = "+r.name, w.with(r, place{}), "every = "+pick(w, "0.5", "1", "0.5 * uniform_int(0, 3)"), "limit = 20")
	}
	limit := w.maybeOneOf("limits", "limit", "1", "5", "8")
	if !w.has("rates") || !w.oneIn(3) {
		return labelled("source", name, "start = "+r.name, w.with(r, place{}), limit, w.maybeOneOf("first", "first", "0", "1"),
			w.maybeOneOf("batches", "batch", "2", "toss()"), "every = "+pick(w, "1", "2", "1.5", "uniform_int(0, 3)", "0.5 * uniform_int(1, 4)", "1 + n % 2"))
	}
	// Logarithms may differ in their last bit, so such an arrival does its work at a time that has none of that.
	rate := pick(w, "0.7", "0.5 * (n % 3)", "flag ? 0 : 1", "[0, 2, 0.25]\ndurations = [1, 0.5, 2]")
	return labelled("source", name, "start = "+name+"_came", "rate = "+rate, limit) +
		labelled("event", name+"_came", labelled(w.verbFor(r), r.name, "at = ceil(now)", w.with(r, place{})))
}

func (w *writer) verbFor(r routine) string {
	if slices.Contains(w.processes, r) {
		return "start"
	}
	return "schedule"
}

func (w *writer) activity(name string) string {
	at := place{process: -1, ints: []string{"kept"}}
	return labelled("state", name+"_idle", "init = true") + labelled("activity", name,
		"condition = "+name+"_idle && "+w.condition(place{watched: true}, 2),
		"duration = "+pick(w, "1", "0.5 + kept % 2", "uniform_int(1, 3)"),
		block("begin", "set { "+name+"_idle = false }", "let { kept = "+w.integer(place{}, 1)+" }", w.show(at), w.statements(at.withoutExits(), 2)),
		block("end", "set { "+name+"_idle = true }", w.show(at), w.statements(at, 2)))
}

// crowd has enough notices pending for the calendar to use its buckets, and to sweep out cancelled ones.
func (w *writer) crowd() string {
	if !w.oneIn(3) {
		return ""
	}
	time := pick(w, "0.5 * uniform_int(0, 30)", "uniform_int(0, 4096) / 256", "toss() == 0 ? 1000 : 0.125 * uniform_int(0, 40)")
	return block("init", labelled("for", "i", "in = range(500)", labelled("schedule", "tick", "after = "+time, "with = { i = i, k = i % 7 }"))) +
		labelled("event", "tick", "args = { i = int, k = int }", `print { text = "${now} ${i}" }`,
			w.maybe("cancelling", func() string { return when("i % 100 == 0", labelled("cancel", "tick", "with = { k = k }")) }),
			when("i % 5 == 1", labelled("schedule", "tick", "after = "+time, "with = { i = i + 1 }")))
}

// recursion has a routine that calls itself, and so needs its locals to be its own.
func (w *writer) recursion() string {
	keyword, at := "event", place{ints: []string{"k"}, process: -1}
	if len(w.processes) > 0 && w.oneIn(2) {
		keyword, at.process = "process", 0
	}
	at.depth = 1
	return labelled(keyword, "deep", "args = { k = int }", w.statements(at, 2), when("k > 0", labelled("call", "deep", "with = { k = k - 1 }")), w.show(at)) +
		labelled("source", "diver", "start = deep", "with = { k = toss() }", "every = 3")
}

// showEvent prints all of the state, after the time and the place.
func (w *writer) showEvent() string {
	values := []string{"now", "tag", "detail", "n", "flag", "x", "m", "row", "cell", "grid"}
	for _, l := range w.lists {
		for _, member := range l.members() {
			values = append(values, member+"[*].id")
		}
	}
	for _, r := range w.resources {
		for _, member := range r.members() {
			values = append(values, member+".busy", member+".waiting")
		}
	}
	return labelled("event", "show", "args = { tag = int, detail = float }", `print { text = "${`+strings.Join(values, "} ${")+`}" }`)
}

func (w *writer) results() string {
	measures := []string{"n", "x", "seen", "job.transit", pick(w, pick(w, w.lists...).members()...) + ".length"}
	for _, r := range w.resources {
		measures = append(measures, r.members()[0]+pick(w, ".busy", ".queue", ".wait"))
	}
	return w.maybe("histograms", func() string {
		return labelled("histogram", "h", "of = stat."+pick(w, measures...), "lower = 0.25", "width = 1", "bins = 3")
	}) + labelled("output", "o", "value = "+w.integer(place{watched: true}, 2)) +
		w.maybe("invariants", func() string { return labelled("invariant", "sane", "condition = fuel >= 0 && abs(n) < 7") })
}
