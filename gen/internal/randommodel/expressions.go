package randommodel

import (
	"fmt"
	"slices"
)

// place is where an expression or a statement stands.
type place struct {
	ints, jobs []string // the locals in sight
	arrays     []string // of three ints each
	variables  []string // those of ints that may be assigned
	watched    bool     // nothing may be drawn, made or popped
	steady     bool     // nothing may be made or popped
	depth      int      // of blocks

	// A routine calls only those from these indexes on. process is below 0 outside a process.
	event, process   int
	inLoop, noReturn bool
}

func (at place) withInt(name string) place {
	at.ints = append(slices.Clip(at.ints), name)
	return at
}

func (at place) withJob(name string) place {
	at.jobs = append(slices.Clip(at.jobs), name)
	return at
}

func (at place) withoutExits() place {
	at.inLoop, at.noReturn = false, true
	return at
}

func (at place) forWatching(w *writer) place {
	// A condition is only evaluated when the simulator sees fit, so it must not be able to fail.
	at.watched = true
	if w.has("destroying") {
		at.jobs = nil
	}
	return at
}

func (w *writer) index(at place, count int) string {
	if len(at.ints) > 0 && at.ints[0] == "index" && count == 3 && w.oneIn(2) {
		return "index"
	}
	if w.oneIn(3) {
		return fmt.Sprint(w.below(count))
	}
	return fmt.Sprintf("%s %% %d", w.integer(at, 0), count)
}

func (w *writer) member(f family, at place) string {
	if f.count == 0 {
		return f.name
	}
	return f.name + "[" + w.index(at, f.count) + "]"
}

// integer is small, and is a single term if depth is 0.
func (w *writer) integer(at place, depth int) string {
	if depth > 0 && !w.oneIn(3) {
		return w.compoundInteger(at, depth-1)
	}
	if w.favours("side effects") && !at.watched && !w.oneIn(4) {
		return w.orderedInteger(at)
	}
	terms := slices.Concat(at.ints, at.ints, []string{"n", "n", "p", fmt.Sprint(w.below(4))})
	for _, job := range at.jobs {
		terms = append(terms, job+".a", job+".a", job+".id")
	}
	if !at.watched {
		terms = append(terms, "uniform_int(0, 2)", pick(w, "toss()", "shared()", "discrete([0, 1, 3], [1, 2, p])", "empirical(row)", "sequence([2, 0, 1], n)"))
	}
	return pick(w, terms...)
}

// orderedInteger is a term whose value shows when it was evaluated, among others like it and the statement's own effect.
func (w *writer) orderedInteger(at place) string {
	l := w.lists[0].members()[0]
	terms := []string{"toss()", "toss()", "length(" + l + ")", "length(" + l + ")", "sum(" + l + "[*].a)"}
	if !at.steady {
		terms = append(terms, "(length("+l+") > 0 ? pop("+l+").id : new(job).id)")
	}
	return pick(w, terms...)
}

func (w *writer) compoundInteger(at place, depth int) string {
	operand := func() string { return w.integer(at, depth) }
	list := func() string { return w.member(pick(w, w.lists...), at) }
	forms := []func() string{
		func() string { return "(" + operand() + pick(w, " + ", " - ", " * ") + operand() + ")" },
		func() string { return pick(w, "min(", "max(") + operand() + ", " + operand() + ")" },
		func() string { return "div(" + operand() + ", " + pick(w, "2", "-2", "p") + ")" },
		func() string { return "(" + w.condition(at, depth) + " ? " + operand() + " : " + operand() + ")" },
		func() string { return "cell[" + w.index(at, 3) + "]" },
		func() string { return "cell[" + w.index(at, 3) + "]" },
		func() string { return "row[" + w.index(at, 3) + "]" },
		func() string { return w.array(at) + "[" + w.index(at, 3) + "]" },
		func() string {
			return pick(w, "-", "abs", "round", "floor", "ceil") + "(" + operand() + pick(w, " - 2)", " * -1)")
		},
		func() string { return pick(w, "floor", "ceil") + "(" + operand() + pick(w, " / 2 - x)", " * x % 1.5)") },
		func() string { return pick(w, "length(range(1, ", "sum(range(-1, ") + operand() + " % 4))" },
		func() string { return "weight(" + operand() + ")" },
		func() string { return "length(" + list() + ")" },
		func() string { return "length(" + list() + ")" },
		func() string { return "sum(" + list() + "[*].a)" },
		func() string { return pick(w, "argmin(", "argmax(", "sum(", "max(") + pick(w, "cell)", "row)") },
		func() string {
			item := w.local()
			return "sum([for " + item + " in " + pick(w, "cell", "row", "range(3)") + " : " + item + " if " + w.condition(at.withInt(item), 0) + "])"
		},
	}
	if !w.has("destroying") {
		forms = append(forms, func() string { return "(last_job == null ? 0 : last_job" + pick(w, ".a", ".marks[1]") + ")" }, func() string {
			l := pick(w, pick(w, w.lists...).members()...)
			return "(first(" + l + ") == null ? 0 : " + pick(w, "first(", "last(") + l + ").a)"
		})
	}
	if !at.watched && !at.steady {
		forms = append(forms, func() string {
			l := pick(w, pick(w, w.lists...).members()...)
			return "(length(" + l + ") > 0 ? " + pick(w, "length("+l+") - pop("+l+").id", "pop("+l+").a + length("+l+")") + " : new(job).id)"
		})
	}
	if w.has("pending") {
		forms = append(forms, func() string { return "pending(" + pick(w, slices.Concat(w.events, w.processes)...).name + ")" })
	}
	if w.has("statistics") && !w.has("warm-up") {
		forms = append(forms, func() string {
			return pick(w, "stat.hits["+w.index(at, 3)+"].count", "stat.seen.count", "stat.e0.count")
		})
	}
	if len(w.resources) > 0 && w.has("reading resources") {
		forms = append(forms, func() string {
			return w.member(pick(w, w.resources...), at) + pick(w, ".busy", ".waiting", ".free % 4", ".capacity % 4")
		})
	}
	return pick(w, forms...)()
}

func (w *writer) condition(at place, depth int) string {
	switch choice := w.below(10); {
	case choice < 3 && depth > 0:
		return "(" + w.condition(at, depth-1) + pick(w, " && ", " && ", " || ") + w.condition(at, depth-1) + ")"
	case choice == 3:
		return pick(w, "flag", "!flag", "m == mood.busy", "x > 1")
	case choice == 4 && len(at.jobs) > 0:
		job := pick(w, at.jobs...)
		return pick(w, job+".b > 0", job+" != last_job", "cell["+job+".a % 3] > 1", "contains("+w.member(pick(w, w.lists...), at)+", "+job+")")
	case choice == 6 && depth > 0:
		item := w.local()
		return pick(w, "alltrue", "anytrue") + "([for " + item + "_at, " + item + " in " + w.array(at) + " : " + item + " > " + item + "_at - " + w.integer(at, 0) + "])"
	case choice == 7 && w.oneIn(3):
		return w.array(at) + pick(w, " == ", " != ") + w.array(at)
	case choice == 5 && (w.isStepped() || !at.watched):
		return pick(w, "now >= 3", "now % 4 < 1")
	}
	return w.integer(at, min(depth, 1)+w.below(2)*min(depth, 1)) + pick(w, " < ", " <= ", " > ", " >= ", " == ", " != ") + w.integer(at, 0)
}

// array has three ints. Most forms share their memory with something, unless the generator copies it.
func (w *writer) array(at place) string {
	forms := slices.Concat(at.arrays, at.arrays, []string{"row", "cell", "same(row)", "grid[n % 2]", "(flag ? row : cell)", "[n, 1, p]"})
	for _, job := range at.jobs {
		forms = append(forms, job+".marks")
	}
	return pick(w, forms...)
}

// duration is a multiple of a half, so that times tie and add up exactly.
func (w *writer) duration(at place) string {
	if w.oneIn(4) || w.favours("side effects") && w.oneIn(2) {
		return "0.5 * (" + w.integer(at, 1) + " % 4)"
	}
	return pick(w, "0", "0.5", "1", "1", "2", "3", "uniform_int(0, 3)", "ceil(exponential(1) * 2) / 2")
}

func (w *writer) local() string {
	w.names++
	return fmt.Sprint("v", w.names)
}

// with gives every argument of a routine.
func (w *writer) with(r routine, at place) string {
	text := ""
	if r.takesK {
		text += "k = " + w.integer(at, 1) + " % 3, "
	}
	if r.takesJob {
		text += "c = " + pick(w, append([]string{"new(job)"}, at.jobs...)...) + ", "
	}
	return "with = { " + text + "}"
}

// matching picks out some of a routine's notices or runs.
func (w *writer) matching(r routine, at place) string {
	switch {
	case r.takesJob && len(at.jobs) > 0 && w.oneIn(2):
		return "with = { c = " + pick(w, at.jobs...) + " }"
	case r.takesK && !w.oneIn(4):
		return "with = { k = " + w.index(at, 3) + " }"
	case r.takesK || r.takesJob:
		return "all = true"
	}
	return ""
}
