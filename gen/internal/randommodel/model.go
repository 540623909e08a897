// Package randommodel makes well-typed models for differential tests. They mix all world views,
// favour ties, cancellation, timeouts, pre-emption and shifts, and print their state at every turn.
//
// Each model uses only some features, since most optimisations apply where others are absent.
package randommodel

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// Models generates the text of a model.
var Models = rapid.Custom(func(t *rapid.T) string { return (&writer{t: t, features: map[string]bool{}}).model() })

type writer struct {
	t        *rapid.T
	features map[string]bool
	theme    []string // the features that it has, and uses nearly everywhere
	tags     int      // of places that print
	names    int      // of locals

	lists     []family
	resources []family
	events    []routine
	processes []routine
}

// family is a list or a resource, with what statements need to know of it.
type family struct {
	name    string
	count   int // 0 for a single one
	ranked  bool
	limited bool // its queue
	fixed   bool // no statement may set its capacity
}

type routine struct {
	name             string
	takesK, takesJob bool
}

// below is uniform, whereas rapid's own integers favour small values.
func (w *writer) below(n int) int {
	drawn := 0
	for span := 1; span < 8*n; span *= 2 {
		if rapid.Bool().Draw(w.t, "") {
			drawn += span
		}
	}
	return drawn % n
}

func (w *writer) oneIn(n int) bool { return w.below(n) == 0 }

func pick[T any](w *writer, choices ...T) T { return choices[w.below(len(choices))] }

// has says whether this model uses a feature. Half do.
func (w *writer) has(feature string) bool {
	if _, decided := w.features[feature]; !decided {
		w.features[feature] = w.favours(feature) || w.oneIn(2)
	}
	return w.features[feature]
}

// themes bring together the features that must meet to be put to work. Some models have none.
var themes = [][]string{
	nil, nil, {"timeouts", "cancelling", "leaving", "rank"},
	{"contention", "pre-emption", "priorities"},
	{"contention", "pre-emption", "priorities", "giving up", "parallel", "seizing"},
	{"contention", "pre-emption", "shifts", "breakdowns", "interrupts"},
	{"contention", "priorities", "reprioritizing", "any_of", "timeouts"},
	{"contention", "meeting", "pre-emption", "priorities", "giving up"},
	{"contention", "conditions", "linking", "interrupts", "reading resources", "sentinels"},
	{"sentinels", "activities", "arrays", "pending", "statistics"},
	{"side effects", "contention", "linking", "meeting", "keys", "timeouts"},
	{"side effects", "contention", "priorities", "reprioritizing", "interrupts", "cancelling", "rank", "leaving"},
}

func (w *writer) favours(feature string) bool { return slices.Contains(w.theme, feature) }

// maybe gives a line half of the time, in models that have the feature.
func (w *writer) maybe(feature string, line func() string) string {
	if w.has(feature) && w.oneIn(2) || w.favours(feature) && !w.oneIn(3) {
		return line()
	}
	return ""
}

func (w *writer) maybeOneOf(feature, setting string, values ...string) string {
	return w.maybe(feature, func() string { return setting + " = " + pick(w, values...) })
}

// block lays out a block, leaving out the parts that are empty.
func block(header string, parts ...string) string {
	text := header + " {\n"
	for _, part := range parts {
		for line := range strings.Lines(part) {
			text += "  " + strings.TrimSuffix(line, "\n") + "\n"
		}
	}
	return text + "}\n"
}

func labelled(keyword, label string, parts ...string) string {
	return block(keyword+` "`+label+`"`, parts...)
}

func when(condition string, parts ...string) string {
	return block("if", append([]string{"condition = " + condition}, parts...)...)
}

const commonDeclarations = `param "p" { default = 2 }
enum "mood" { values = ["calm", "busy", "odd"] }
entity "job" {
  attribute "a" { default = uniform_int(0, 2) }
  attribute "b" { type = float }
  attribute "marks" { default = row }
}
state "fuel" { init = 120 }
state "n" { init = 0 }
state "flag" { init = false }
state "x" { init = 0.5 }
state "m" { init = mood.calm }
state "row" { init = [0, 1, 2] }
state "last_job" { type = job }
state "cell" {
  count = p + 1
  init  = index
}
counter "hits" { count = 3 }
counter "made" {}
tally "seen" {}
function "weight" {
  args  = { i = int }
  value = cell[i % 3] + i
}
function "toss" { value = uniform_int(0, 2) }
function "same" {
  args  = { xs = [int] }
  value = xs
}
function "shared" {
  stream = 1
  value  = uniform_int(0, 1)
}
state "grid" { init = [[0, 0, 0], row] }
rendezvous "pair" { size = 2 }
rendezvous "pairs" {
  count = 2
  size  = 2
}
rendezvous "fit" { sides = ["l", "r"] }
`

func (w *writer) model() string {
	w.theme = pick(w, themes...)
	for i := range 1 + w.below(3) {
		w.lists = append(w.lists, family{name: fmt.Sprint("q", i), count: pick(w, 0, 0, 2, 3), ranked: w.has("rank") && w.oneIn(2)})
	}
	for i := range 1 + w.below(3) {
		w.events = append(w.events, routine{fmt.Sprint("e", i), w.oneIn(2), i == 0 || w.oneIn(3)})
	}
	var parts []string
	if w.favours("contention") || !w.oneIn(3) {
		for i := range pick(w, 1, 2, 2, 3) {
			parts = append(parts, w.resource(fmt.Sprint("r", i)))
		}
		for i := range 1 + w.below(3) {
			w.processes = append(w.processes, routine{fmt.Sprint("p", i), w.oneIn(2), w.oneIn(2)})
		}
	}
	for _, l := range w.lists {
		parts = append(parts, w.list(l))
	}
	for i, r := range w.events {
		parts = append(parts, w.routine("event", r, place{event: i + 1, process: -1}))
	}
	for i, r := range w.processes {
		parts = append(parts, w.routine("process", r, place{process: i + 1}))
	}
	for i := range 1 + w.below(3) {
		parts = append(parts, w.source(fmt.Sprint("s", i)))
	}
	for i := range w.below(3) {
		parts = append(parts, w.maybe("activities", func() string { return w.activity(fmt.Sprint("a", i)) }))
	}
	parts = append(parts, w.maybe("crowds", w.crowd), w.maybe("recursion", w.recursion), w.maybe("sentinels", w.sentinels))
	return w.header() + commonDeclarations + strings.Join(parts, "") + w.releaseEvent() + w.showEvent() + w.results() +
		block("init", w.statements(place{process: -1}, 3))
}

func (w *writer) header() string {
	step, warmup := "", ""
	if w.isStepped() {
		step = "time_step = " + pick(w, "0.5", "1", "2")
	}
	if w.has("warm-up") && w.has("a warm-up indeed") {
		warmup = "warmup = " + pick(w, "2", "4", "4.5")
	}
	return labelled("model", "random", fmt.Sprint("until = ", 10+2*w.below(8)), step, warmup,
		fmt.Sprint("seed = ", 1+w.below(1000)), "replications = 2", `sampling = "inverse"`)
}

func (w *writer) isStepped() bool { return w.has("time step") && w.has("a time step indeed") }
