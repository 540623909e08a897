package randommodel

import "fmt"

// sentinels report each time that a condition turns true or false, so a change that fails to wake one shows at once.
// Among other waiters it seldom does, since something else soon wakes them.
func (w *writer) sentinels() string {
	text := `state "mascot" { type = job }` + "\n" + block("init", "set { mascot = new(job) }") + w.stirring()
	for i := range 3 {
		name := fmt.Sprint("sentinel", i)
		switch choice := w.below(3); {
		case choice == 0 && len(w.processes) > 0:
			text += w.processSentinel(name)
		case choice == 1 && w.has("activities"):
			text += w.activitySentinel(name)
		default:
			text += w.delaySentinel(name)
		}
	}
	return text
}

// stirring makes one change at a time, mostly when nothing else happens.
func (w *writer) stirring() string {
	at := place{process: -1}
	changes := []string{
		w.assignment(at), w.assignment(at.withJob("c")), "set { flag = !flag }", "set { n = (n + 1) % 5 }",
		`set "c.a" { to = (c.a + 1) % 3 }`, `set "cell[toss()]" { to = toss() }`, w.entering(at), w.leaving(at),
	}
	text := block("let", "c = mascot", fmt.Sprintf("turn = uniform_int(0, %d)", len(changes)-1))
	for turn, change := range changes {
		text += when(fmt.Sprint("turn == ", turn), change)
	}
	return labelled("event", "stir", text) + labelled("source", "stirrer", "start = stir", "every = 0.375")
}

func (w *writer) processSentinel(name string) string {
	at := place{ints: []string{"k"}, jobs: []string{"c"}}
	condition := w.condition(at.forWatching(w), 2)
	return labelled("process", name, "args = { k = int, c = job }", block("while", "condition = true",
		block("wait", "until = "+condition), w.show(at), block("wait", "until = !("+condition+")"), w.show(at))) +
		block("init", labelled("for", "k", "in = range(3)", labelled("start", name, "with = { k = k, c = mascot }")))
}

func (w *writer) activitySentinel(name string) string {
	return labelled("state", name+"_held", "init = false") + labelled("activity", name,
		"condition = "+name+"_held != ("+w.condition(place{watched: true}, 2)+")",
		block("begin", "set { "+name+"_held = !"+name+"_held }", w.show(place{})))
}

// delaySentinel passes the mascot between two delays, one of which waits for the opposite of the other.
func (w *writer) delaySentinel(name string) string {
	condition := w.condition(place{watched: true, jobs: pick(w, nil, []string{"self"})}, 2)
	side := func(delay, until, next string) string {
		return labelled("delay", delay, "of = job", "until = "+until, "then = "+delay+"_ended") +
			labelled("event", delay+"_ended", "args = { c = job }", w.show(place{}), labelled("enter", next, "entity = c"))
	}
	return side(name+"_rise", condition, name+"_fall") + side(name+"_fall", "!("+condition+")", name+"_rise") +
		block("init", labelled("enter", name+"_rise", "entity = mascot"))
}
