package randommodel

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"
)

// SmallModels generates models with one theme: a single server, a crowd that waits for a
// condition or for a resource, or a lone worker.
var SmallModels = rapid.Custom(func(t *rapid.T) string {
	w := &writer{t: t, features: map[string]bool{}}
	return pick(w, w.singleServer, w.singleServer, w.watchingCrowd, w.watchingCrowd, w.queueingCrowd, w.queueingCrowd, w.queueingCrowd, w.loneWorker)()
})

// guard is a way to keep track of whether a server is at work.
type guard struct{ init, idle, take, give string }

var guards = []guard{
	{"0", "g < 1", "g + 1", "g - 1"},
	{"0", "g == 0", "1", "0"},
	{"1", "g > 0", "g - 1", "g + 1"},
	{"2", "g >= 2 && !(g != 2)", "g + 5", "2"},
	{"false", "!g", "true", "false"},
	{"true", "g || n > 100", "!g", "!g"},
	{"mood.calm", "g == mood.calm", "mood.odd", "mood.calm"},
}

// singleServer is written in one of the usual ways, sometimes with a slip. The compiler
// can prove of most that no event has two notices, and must not of the rest.
func (w *writer) singleServer() string {
	g := pick(w, guards...)
	take, give := "set { g = "+g.take+" }", "set { g = "+g.give+" }"
	begin := w.slip(take) + "\n" + labelled("schedule", "finish", "after = "+w.smallDelay(), w.maybeOneOf("priorities", "priority", "1", "-1"))
	join, free := `enter "line" { entity = new(job) }`, w.slip(give)
	var parts []string
	switch arrival := show("arrive"); w.below(5) {
	case 0:
		parts = append(parts, labelled("event", "arrive", arrival, join), labelled("event", "finish", show("finish"), free),
			labelled("delay", "line", "of = job", "until = "+g.idle, "then = serve"),
			labelled("event", "serve", "args = { j = job }", `destroy "j" {}`, begin))
	case 1:
		parts = append(parts, labelled("event", "arrive", arrival, "set { n = n + 1 }"), labelled("event", "finish", show("finish"), free),
			labelled("activity", "serve", "condition = n > 0 && ("+g.idle+")", block("begin", "set { n = n - 1 }", begin)))
	case 2:
		parts = append(parts, labelled("event", "arrive", arrival, when(g.idle, `call "serve" {}`, w.slip("return {}")), "set { n = n + 1 }"),
			labelled("event", "serve", begin),
			labelled("event", "finish", show("finish"), free, block("while", "condition = n > 0", "set { n = n - 1 }", `call "serve" {}`, w.slip("break {}"))))
	case 3:
		again := labelled("schedule", "finish", "after = "+w.smallDelay())
		parts = append(parts, labelled("event", "arrive", arrival, when(pick(w, "n == 0", "n < 1", "n <= 1"), again), w.slip("set { n = n + 1 }")),
			labelled("event", "finish", show("finish"), w.slip("set { n = n - 1 }"), when("n > 0", again)))
	default:
		wait := "wait { for = " + w.smallDelay() + " }\n" + show("waited")
		parts = append(parts, labelled("resource", "desk", "capacity = "+pick(w, "1", "1", "1", "2")),
			labelled("process", "arrive", arrival, labelled("use", "desk", wait), pick(w, "", "", "", wait)))
	}
	if w.oneIn(3) {
		parts = append(parts, labelled("event", "tock", show("tock"), pick(w, "", "", give), labelled("schedule", "tock", "after = "+pick(w, "1", "2.5"))),
			block("init", labelled("schedule", "tock"), pick(w, "", "", labelled("schedule", "tock", "after = 1"))))
	}
	for i := range pick(w, 1, 1, 2) {
		parts = append(parts, labelled("source", fmt.Sprint("s", i), "start = arrive", pick(w, "every = 1", "every = 2.5", "rate = 0.8"),
			pick(w, "", "", "batch = 2"), pick(w, "", "limit = 6")))
	}
	return w.header() + smallDeclarations + labelled("state", "g", "init = "+g.init) + strings.Join(parts, "")
}

const smallDeclarations = `enum "mood" { values = ["calm", "busy", "odd"] }
entity "job" {}
state "n" { init = 0 }
`

// slip now and then leaves a statement out.
func (w *writer) slip(statement string) string {
	if w.oneIn(8) {
		return ""
	}
	return statement
}

func (w *writer) smallDelay() string {
	return pick(w, "1", "2", "uniform_int(0, 3)", "exponential(1.5)")
}

func show(tag string) string { return `print { text = "${now} ` + tag + ` ${g} ${n}" }` }
