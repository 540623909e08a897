package randommodel

import "strings"

const watchedDeclarations = `enum "mood" { values = ["calm", "busy", "odd"] }
entity "job" {
  attribute "need" { default = uniform_int(0, 9) }
  attribute "size" { default = 0.5 * uniform_int(-4, 8) }
  attribute "mood" { default = mood.calm }
  attribute "ready" { default = false }
}
list "everyone" { of = job }
state "level" { init = 0 }
state "depth" { init = 5.0 }
state "turn" { init = -1 }
state "open" { init = false }
state "weather" { init = mood.odd }
state "chosen" { type = job }
state "door" {
  count = 4
  init  = false
}
function "spare" { value = level - 1 }
`

// clause is a part of a condition on a job, which is written as @, with what a waiter does when it goes on
// and what others do to let it.
type clause struct {
	test, effect string
	changes      []string
}

const someone = "let { c = everyone[uniform_int(0, length(everyone) - 1)] }\n"

func toSomeone(change string) string { return when("length(everyone) > 0", someone, change) }

var (
	levelChanges = []string{"set { level = level + uniform_int(0, 6) }", "set { level = uniform_int(-2, 12) }"}
	depthChanges = []string{"set { depth = 0.5 * uniform_int(-6, 10) }", "set { depth = depth - 1 }"}
	turnChanges  = []string{"set { turn = uniform_int(0, 9) }"}

	clauses = []clause{
		{"level >= @.need", "set { level = level - @.need }", levelChanges},
		{"@.need < level", "set { level = level - 2 }", levelChanges},
		{"spare() > @.size", "set { level = level - 1 }", levelChanges},
		{"level <= @.need - 5", "set { level = level + 1 }", levelChanges},
		{"depth < @.size", "set { depth = depth + 0.5 }", depthChanges},
		{"@.size >= depth", "set { depth = 5 }", depthChanges},
		{"now >= 3 * @.need", "", nil},
		{"turn == @.need", "set { turn = (turn + 3) % 10 }", turnChanges},
		{"@.need % 4 == turn % 4", "set { turn = -1 }", turnChanges},
		{"turn != @.need", "set { turn = @.need }", turnChanges},
		{"chosen == @", "", []string{toSomeone("set { chosen = c }")}},
		{"weather == @.mood", "set { weather = mood.odd }", []string{
			"set { weather = open ? mood.calm : mood.busy }", toSomeone(`set "c.mood" { to = mood.busy }`), "set { open = !open }",
		}},
		{"door[@.need % 4]", `set "door[@.need % 4]" { to = false }`, []string{`set "door[uniform_int(0, 3)]" { to = true }`}},
		{"@.ready", "", []string{toSomeone(`set "c.ready" { to = !c.ready }`)}},
		{"open", "set { open = uniform_int(0, 2) > 0 }", []string{"set { open = !open }"}},
	}
)

// watchingCrowd has many wait for one condition, as processes or in a delay.
func (w *writer) watchingCrowd() string {
	var tests, effects []string
	changes := []string{say("tick", "level", "turn")}
	for range pick(w, 1, 1, 2, 2, 3) {
		c := pick(w, clauses...)
		tests, effects, changes = append(tests, c.test), append(effects, c.effect), append(changes, c.changes...)
	}
	if w.has("changing needs") {
		changes = append(changes, toSomeone(`set "c.need" { to = uniform_int(0, 9) }`), toSomeone(`set "c.size" { to = c.size + 1 }`))
	}
	condition := strings.Join(tests, pick(w, " && ", " && ", " && ", " || "))
	effect := say("on", "c.id", "level", "depth", "turn") + strings.ReplaceAll(strings.Join(effects, "\n"), "@", "c")
	waiters, more := pick(w, w.watchingProcess, w.watchingProcess, w.watchingDelay)(condition, effect)
	return w.crowdHeader() + watchedDeclarations + waiters + w.arrivals("waiter", 7, 12, 30, 80) +
		w.ticker(pick(w, "0.125", "0.25"), append(changes, more...)...)
}

const newcomer = "args = { k = int }\nlet { c = new(job) }\n" + `enter "everyone" { entity = c }` + "\n"

func (w *writer) watchingProcess(condition, effect string) (declarations string, changes []string) {
	if w.has("own locals") {
		condition = strings.NewReplacer("@.need", "need", "@.size", "size").Replace(condition)
	}
	handler := ""
	if w.seldom("interrupts") {
		handler, changes = block("on_interrupt", say("interrupted", "k")), append(changes, w.interruptSomeone("waiter"))
	}
	body := w.wait("until = "+strings.ReplaceAll(condition, "@", "c"), w.giveUpWaiting(), handler) + effect
	if w.seldom("evictions") {
		declarations = labelled("resource", "hall", "capacity = 40", `when_reduced = "resume"`)
		body, changes = labelled("use", "hall", body), append(changes, `set "hall.capacity" { to = uniform_int(5, 40) }`)
	}
	if w.has("second rounds") {
		body = labelled("for", "round", "in = range(2)", body, w.wait("for = "+w.smallStep()))
	}
	return declarations + labelled("process", "waiter", newcomer, block("let", "need = c.need", "size = c.size"), say("in", "k", "need", "size"),
		body, `leave "everyone" { entity = c }`), changes
}

func (w *writer) watchingDelay(condition, effect string) (declarations string, changes []string) {
	rank := w.maybeOneOf("rank", "rank", "self.need", "-self.size", "uniform_int(0, 2)")
	if rank != "" {
		changes = append(changes, toSomeone(when("contains(line, c)", labelled("rerank", "line", "entity = c", "rank = uniform_int(0, 9)"))))
	}
	if w.has("leaving") {
		changes = append(changes, toSomeone(when("contains(line, c)", `leave "line" { entity = c }`)))
	}
	goOn := func(name, body string) string {
		return labelled("event", name, "args = { c = job }", body, `leave "everyone" { entity = c }`)
	}
	return labelled("delay", "line", "of = job", rank, w.maybeOneOf("orders", "order", `"lifo"`, `"lifo"`, `"random"`),
		"until = "+strings.ReplaceAll(condition, "@", "self"), "then = served",
		onlyIf(w.has("timeouts"), "timeout = "+w.crowdTimeout()+"\non_timeout = expired")) +
		goOn("served", effect) + goOn("expired", say("timeout", "c.id")) +
		labelled("process", "waiter", newcomer, `enter "line" { entity = c }`), changes
}

func (w *writer) interruptSomeone(process string) string {
	return labelled("interrupt", process, "with = { k = uniform_int(0, tickets) }")
}

// smallStep is a duration whose sums are exact, and often tie.
func (w *writer) smallStep() string {
	return pick(w, "0.25", "1", "0.25 * uniform_int(0, 4)", "0.125 * uniform_int(1, 12)")
}
