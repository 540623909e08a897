package randommodel

import (
	"fmt"
	"slices"
)

// station is the resource desk, alone or as a family, with how it is asked for.
type station struct {
	count    int
	settings string
	// ask gives the settings that every request has, and handlers the blocks that only a use can have.
	ask      func() string
	handlers string
	changes  []string
}

func (s station) watched() []string {
	var values []string
	for _, member := range (family{name: "desk", count: s.count}).members() {
		values = append(values, member+".busy", member+".waiting")
	}
	return values
}

// member names one of the desks.
func (s station) member(index string) string {
	if s.count == 0 {
		return "desk"
	}
	return fmt.Sprintf("desk[%s %% %d]", index, s.count)
}

// queueingCrowd has long queues at one resource or family, with few features at a time.
func (w *writer) queueingCrowd() string {
	theme := pick(w, "plain", "impatience", "priorities", "priorities", "evictions", "evictions", "family", "family")
	s := station{count: pick(w, 0, 0, 2), ask: func() string { return "" }}
	switch theme {
	case "plain", "impatience":
		w.features["timeouts"] = theme == "impatience"
		s.settings = pick(w, "", "capacity = 3") + "\n" + pick(w, "", `order = "lifo"`)
	case "priorities":
		s = w.prioritised(s)
	case "evictions":
		s = w.evicting(w.prioritised(s))
	case "family":
		s = w.offered(s)
	}
	if w.has("timeouts") {
		s = s.asking(w.giveUpWaiting)
	}
	if w.seldom("balking") {
		s.settings += "\nqueue_limit = " + pick(w, "2", "20")
		s = s.asking(func() string { return block("on_full", say("full", "k")) })
	}
	visit := w.directVisit(s)
	switch {
	case theme == "family" && w.seldom("direct requests"):
		visit = when("k % 3 == 0", visit) + block("else", w.familyVisit(s))
	case theme == "family":
		visit = w.familyVisit(s)
	}
	if w.seldom("second rounds") {
		visit = labelled("for", "round", "in = range(2)", visit)
	}
	return w.crowdHeader() + labelled("resource", "desk", family{count: s.count}.countSetting(), s.settings) +
		labelled("process", "customer", "args = { k = int }", visit, say("out", append([]string{"k"}, s.watched()...)...)) +
		w.arrivals("customer", 10, 30, 90) + w.ticker("0.75", append(s.changes, say("tick", s.watched()...))...)
}

// asking adds to the settings of each request.
func (s station) asking(more func() string) station {
	earlier := s.ask
	s.ask = func() string { return earlier() + "\n" + more() }
	return s
}

func (w *writer) prioritised(s station) station {
	s.settings += w.maybeOneOf("orders", "order", `"lifo"`, `"lifo"`, `"random"`) + "\n"
	if w.seldom("reprioritizing") {
		s.changes = append(s.changes, labelled("reprioritize", "customer", "with = { k = uniform_int(0, tickets) }", "priority = uniform_int(0, 40)"))
	}
	if w.seldom("amounts") {
		s = s.asking(func() string { return "amount = " + pick(w, "2", "1 + k % 2") })
		w.features["roomy"] = true
	}
	if s.count > 0 || w.has("roomy") {
		s.settings += "capacity = " + pick(w, "2", "3", "16") + "\n"
	}
	return s.asking(func() string {
		return "priority = " + pick(w, "k", "-k", "k % 3", "k * 7 % 23", "0.5 * uniform_int(-40, 40)")
	})
}

func (w *writer) evicting(s station) station {
	s.settings += "preempt = " + pick(w, `"resume"`, `"restart"`) + "\n"
	if w.has("breakdowns") {
		s.settings += w.maybeOneOf("shedding", "when_reduced", `"resume"`, `"restart"`) + "\n"
		s.changes = append(s.changes, w.resize(s))
	}
	if w.seldom("giving up") {
		s.handlers = block("on_preempt", say("evicted", "k"))
	}
	return s
}

func (w *writer) offered(s station) station {
	s.count = pick(w, 2, 3, 5)
	switch w.below(6) {
	case 0:
		return w.prioritised(s)
	case 1:
		return w.evicting(w.prioritised(s))
	case 2:
		s.settings = "capacity = [2, 0, 1]\ndurations = " + pick(w, "1", "[2, 1, 0.5]")
	case 3:
		s.changes = append(s.changes, w.resize(s))
	default:
		s.settings = pick(w, "", "capacity = 2", "capacity = index % 2 + 1") + "\n" + pick(w, "", `order = "lifo"`)
	}
	return s
}

func (w *writer) resize(s station) string {
	return `set "` + s.member("uniform_int(0, 9)") + `.capacity" { to = uniform_int(0, ` + pick(w, "2", "4") + ") }"
}

func (w *writer) work(s station, values ...string) string {
	return say("in", slices.Concat([]string{"k"}, values, s.watched())...) + w.wait("for = "+w.smallStep()) +
		onlyIf(w.oneIn(4), w.wait("for = "+w.smallStep()))
}

// directVisit seizes only where the request cannot fail, so that the release is always due.
func (w *writer) directVisit(s station) string {
	if desk := s.member("k"); w.seldom("seizing") && !w.has("timeouts") && !w.seldom("balking") {
		return labelled("seize", desk, s.ask()) + w.work(s) + labelled("release", desk)
	}
	return labelled("use", s.member("k"), s.ask(), w.work(s), s.handlers)
}

func (w *writer) familyVisit(s station) string {
	if w.seldom("seizing") {
		return labelled("seize", "mine", "any_of = desk", s.ask()) + when("mine != null", w.work(s, "mine.index"), labelled("release", "mine"))
	}
	return labelled("use", "mine", "any_of = desk", s.ask(), w.work(s, "mine.index"), s.handlers)
}
