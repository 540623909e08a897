package randommodel

import (
	"fmt"
	"slices"
	"strings"
)

const deepestBlock = 3

func (w *writer) show(at place) string {
	details := slices.Concat(at.ints, []string{"0"})
	for _, job := range at.jobs {
		details = append(details, job+".id")
	}
	for _, array := range at.arrays {
		details = append([]string{array + "[0] + 10 * " + array + "[1] + 100 * " + array + "[2]"}, details...)
	}
	w.tags++
	return fmt.Sprintf(`call "show" { with = { tag = %d, detail = %s } }`+"\n", w.tags, details[w.below(max(1, len(details)-1))])
}

// statements writes from one to so many, and then shows the state.
func (w *writer) statements(at place, most int) string {
	text := ""
	at.depth++
	for range 1 + w.below(most) {
		switch choice := w.below(12); {
		case choice == 0:
			name := w.local()
			text += "let { " + name + " = " + w.integer(at, 1) + " % 5 }\n"
			at = at.withInt(name)
			at.variables = append(slices.Clip(at.variables), name)
		case choice == 1:
			name := w.local()
			text += "let { " + name + " = " + pick(w, "new(job)", "new(job, { b = now })") + " }\n"
			at = at.withJob(name)
		case choice == 3 && w.has("arrays"):
			name := w.local()
			text += "let { " + name + " = " + w.array(at) + " }\n"
			at.arrays = append(slices.Clip(at.arrays), name)
		case choice == 2 && at.depth < deepestBlock:
			text += w.control(at)
		case choice > 5 && at.process >= 0:
			text += w.waiting(at) + w.show(at)
		default:
			text += strings.TrimSuffix(w.action(at), "\n") + "\n"
		}
	}
	return text + w.show(at)
}

func (w *writer) control(at place) string {
	name, loop := w.local(), at
	loop.inLoop = true
	switch w.below(6) {
	case 0:
		return "let { " + name + " = 0 }\n" + block("while", "condition = "+name+" < "+pick(w, "2", "3"), "set { "+name+" = "+name+" + 1 }", w.statements(loop.withInt(name), 3))
	case 1:
		return labelled("for", name, "in = "+pick(w, "range(2)", "range(n % 2, 2)", w.array(at)), w.statements(loop.withInt(name), 2))
	case 2:
		return labelled("for", name, "in = "+w.member(pick(w, w.lists...), at), w.fuelled(w.statements(loop.withJob(name), 2)))
	case 3:
		return when(w.condition(at, 1), w.statements(at, 2)) + block("else", w.statements(at, 2))
	}
	return when(w.condition(at, 1), w.statements(at, 3))
}

// fuelled runs statements only so often in all, which keeps a model from growing without end.
func (w *writer) fuelled(statements string) string {
	return when("fuel > 0", "set { fuel = fuel - 1 }", statements)
}

func (w *writer) action(at place) string {
	forms := []func(place) string{w.assignment, w.assignment, w.assignment, w.scheduling, w.scheduling, w.entering, w.entering, w.leaving, w.recording}
	add := func(wanted bool, form func(place) string) {
		if wanted {
			forms = append(forms, form)
		}
	}
	add(w.has("cancelling"), func(at place) string {
		r := pick(w, slices.Concat(w.events, w.processes)...)
		return labelled("cancel", r.name, w.matching(r, at))
	})
	add(at.event < len(w.events), func(at place) string {
		r := pick(w, w.events[at.event:]...)
		return labelled("call", r.name, w.with(r, at))
	})
	add(at.inLoop, func(at place) string { return when(w.condition(at, 1), "break {}") })
	add(!at.noReturn && w.has("returning"), func(at place) string { return when(w.condition(at, 1), "return {}") })
	add(w.has("stopping") && w.oneIn(8), func(at place) string { return when("now > 8 && "+w.condition(at, 1), "stop {}") })
	if len(w.processes) > 0 {
		r := pick(w, w.processes...)
		add(w.has("interrupts"), func(at place) string { return labelled("interrupt", r.name, w.matching(r, at)) })
		reprioritize := func(at place) string {
			return labelled("reprioritize", r.name, w.matching(r, at), "priority = "+w.index(at, 3))
		}
		add(w.has("priorities") && w.has("reprioritizing"), reprioritize)
		add(w.favours("reprioritizing"), reprioritize)
		add(w.has("breakdowns"), w.breakdown)
		add(w.favours("breakdowns"), w.breakdown)
		add(w.has("jockeying") && !w.has("seizing"), w.jockeying)
	}
	return pick(w, forms...)(at)
}

func (w *writer) assignment(at place) string {
	small := w.integer(at, 2) + " % 4"
	forms := []string{
		"set { n = " + small + " }", "set { n = (n + 1) % 5 }", "set { flag = !flag }", "set { flag = " + w.condition(at, 1) + " }",
		"set { x = 0.5 * (" + small + ") }", "set { m = m == mood.calm ? mood.busy : mood.calm }",
		`set "cell[` + w.index(at, 3) + `]" { to = ` + small + " }", `set "cell[` + w.index(at, 3) + `]" { to = ` + small + " }",
		`set "row[` + w.index(at, 3) + `]" { to = ` + small + " }", pick(w, "set { row = cell }", "set { row = [for i in row : (i + 1) % 3] }"),
	}
	if w.has("arrays") {
		forms = append(forms, `set "grid[n % 2]" { to = `+w.array(at)+" }", `set "grid[1][`+w.index(at, 3)+`]" { to = `+small+" }", "set { row = "+w.array(at)+" }")
		for _, name := range slices.Concat(at.arrays, at.arrays) {
			forms = append(forms, `set "`+name+`[n % 3]" { to = `+small+" }", "set { "+name+" = "+w.array(at)+" }")
		}
		for _, job := range at.jobs {
			forms = append(forms, `set "`+job+`.marks[n % 3]" { to = `+small+" }", `set "`+job+`.marks" { to = `+w.array(at)+" }")
		}
	}
	for _, name := range at.variables {
		forms = append(forms, "set { "+name+" = "+small+" }")
	}
	for _, job := range at.jobs {
		forms = append(forms, `set "`+job+`.a" { to = `+small+" }", pick(w, `set "`+job+`.b" { to = x }`, "set { last_job = "+job+" }"))
	}
	return pick(w, forms...)
}

func (w *writer) scheduling(at place) string {
	r := pick(w, slices.Concat(w.events, w.processes)...)
	time := pick(w, "", "after = "+w.duration(at), "after = "+w.duration(at), "at = floor(now) + 1", "after = flag ? infinity : 1")
	return w.fuelled(labelled(w.verbFor(r), r.name, time, w.maybeOneOf("priorities of notices", "priority", "n % 2", "-1"), w.with(r, at)))
}

// aList binds a list to a local, so that its index is drawn once.
func (w *writer) aList(at place) (l family, name, binding string) {
	l = pick(w, w.lists...)
	if l.count == 0 {
		return l, l.name, ""
	}
	name = w.local()
	return l, name, "let { " + name + " = " + w.member(l, at) + " }\n"
}

func (w *writer) entering(at place) string {
	_, list, binding := w.aList(at)
	if len(at.jobs) == 0 || w.oneIn(3) {
		return binding + w.fuelled(labelled("enter", list, "entity = new(job)"))
	}
	job := pick(w, at.jobs...)
	return binding + when("!contains("+list+", "+job+")", w.fuelled(labelled("enter", list, "entity = "+job)))
}

func (w *writer) leaving(at place) string {
	l, list, binding := w.aList(at)
	job := w.local()
	take := "let { " + job + " = pop(" + list + ") }\n"
	if w.has("leaving") && w.oneIn(2) {
		take = "let { " + job + " = " + pick(w, "last("+list+")", list+"[n % length("+list+")]") + " }\n" + labelled("leave", list, "entity = "+job)
	}
	if l.ranked && w.oneIn(3) {
		return binding + when("length("+list+") > 0", labelled("rerank", list, "entity = last("+list+")", pick(w, "", "rank = "+w.integer(at, 1))))
	}
	return binding + when("length("+list+") > 0", take, w.show(place{jobs: []string{job}}), w.maybe("destroying", func() string { return w.destroy(job) }))
}

// destroy may leave a job in a notice or a local, whose use must then fail in the same place.
func (w *writer) destroy(job string) string {
	var outside []string
	for _, l := range w.lists {
		for _, member := range l.members() {
			outside = append(outside, "!contains("+member+", "+job+")")
		}
	}
	return when(strings.Join(outside, " && "), `destroy "`+job+`" {}`)
}

func (w *writer) recording(at place) string {
	return pick(w, `record "hits[`+w.index(at, 3)+`]" {}`, `record "seen" { value = `+w.integer(at, 2)+" }", `record "made" { value = `+w.integer(at, 1)+" }")
}

func (w *writer) breakdown(at place) string {
	r := pick(w, w.resources...)
	if r.fixed {
		return w.assignment(at)
	}
	return `set "` + w.member(r, at) + `.capacity" { to = ` + pick(w, "0", "1", "2", "2", "3") + " }"
}

func (w *writer) jockeying(at place) string {
	r := pick(w, w.resources...)
	if r.count == 0 || r.limited {
		return w.assignment(at)
	}
	i := w.below(2)
	return when(r.members()[i]+".waiting > 0", labelled("jockey", r.members()[i], "to = "+r.members()[1-i]))
}
