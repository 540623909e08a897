package randommodel

// loneWorker passes boards through stations that serve one at a time, so that mostly each notice has
// a slot of its own, and the methods are written in place of their calls.
func (w *writer) loneWorker() string {
	declarations, body := "", say("in", "n")+"set { n = n + 1 }\n"
	for _, name := range []string{"saw", "sander"}[:1+w.below(2)] {
		full := ""
		if w.oneIn(3) {
			full = block("on_full", say("full", "n"), pick(w, "", "return {}"))
		}
		declarations += labelled("resource", name, pick(w, "", "", `order = "lifo"`), onlyIf(full != "", "queue_limit = "+pick(w, "0", "2")))
		body += labelled("use", name, w.maybeOneOf("priorities", "priority", "n % 3", "uniform_int(0, 20)"), full,
			onlyIf(w.oneIn(2), `record "seen" { value = n }`), w.wait("for = "+w.smallStep()), say(name, "n", name+".busy", name+".waiting"))
		body += pick(w, "", "", "set { n = n - 1 }\n", when("n % 3 == 0", "return {}"))
	}
	return w.crowdHeader() + `state "n" { init = 0 }` + "\n" + `tally "seen" {}` + "\n" + declarations + labelled("process", "board", body) +
		labelled("source", "door", "start = board", "every = "+pick(w, "0.5", "0.25 * uniform_int(0, 5)"), pick(w, "", "", "batch = 3"), "limit = 60")
}
