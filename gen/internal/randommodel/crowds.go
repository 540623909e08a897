package randommodel

import (
	"fmt"
	"strings"
)

// arrivals starts a process with a new ticket k, in two waves that are large enough to switch on what
// serves crowds. The lull between them lets a crowd dwindle and form again.
func (w *writer) arrivals(process string, sizes ...int) string {
	wave := func(name, first string) string {
		return labelled("source", name, "start = arrive", "first = "+first, fmt.Sprint("limit = ", pick(w, sizes...)),
			"every = "+pick(w, "0", "0.0625", "0.125 * uniform_int(0, 2)"))
	}
	return `state "tickets" { init = 0 }` + "\n" + wave("early", "0") + wave("late", pick(w, "6", "20")) +
		labelled("event", "arrive", "set { tickets = tickets + 1 }", labelled("start", process, "with = { k = tickets }"))
}

func (w *writer) crowdHeader() string {
	return labelled("model", "crowd", "until = 40", pick(w, "", "", "", "warmup = 4.5"),
		fmt.Sprint("seed = ", 1+w.below(1000)), "replications = 2", `sampling = "inverse"`)
}

// say prints the time, a tag and some values.
func say(tag string, values ...string) string {
	return `print { text = "${now} ` + tag + ` ${` + strings.Join(values, "} ${") + `}" }` + "\n"
}

// wait has a label half of the time.
func (w *writer) wait(parts ...string) string {
	if w.oneIn(2) {
		return block("wait", parts...)
	}
	return labelled("wait", w.local(), parts...)
}

// ticker runs one of some changes at each tick.
func (w *writer) ticker(every string, changes ...string) string {
	text := fmt.Sprintf("let { choice = uniform_int(0, %d) }\n", len(changes)-1)
	for i, change := range changes {
		text += when(fmt.Sprint("choice == ", i), change)
	}
	return labelled("event", "tick", text) + labelled("source", "ticker", "start = tick", "every = "+every)
}

// crowdTimeout is mostly a constant.
func (w *writer) crowdTimeout() string {
	return pick(w, "3", "8", "12.5", "0.5 * uniform_int(0, 30)")
}

// giveUpWaiting gives the settings of a timeout, in models that have them.
func (w *writer) giveUpWaiting() string {
	if !w.has("timeouts") {
		return ""
	}
	return "timeout = " + w.crowdTimeout() + "\n" + block("on_timeout", say("timeout", "k"))
}

// seldom says whether this model uses a feature. A quarter do.
func (w *writer) seldom(feature string) bool { return w.has(feature) && w.has(feature+" indeed") }

func onlyIf(wanted bool, text string) string {
	if wanted {
		return text
	}
	return ""
}
