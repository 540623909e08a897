package randommodel

// waiting writes a statement that only a process has.
func (w *writer) waiting(at place) string {
	forms := []func(place) string{w.sleep, w.sleep, w.sleep}
	add := func(wanted bool, more ...func(place) string) {
		if wanted {
			forms = append(forms, more...)
		}
	}
	roomy := at.depth < deepestBlock
	add(roomy, w.use, w.use, w.use, w.use)
	add(roomy && w.has("seizing"), w.seize)
	add(roomy && w.has("parallel"), w.parallel)
	add(w.has("conditions"), w.waitUntil, w.waitUntil)
	add(w.has("linking"), w.waitIn)
	add(w.favours("linking"), w.waitIn, w.waitIn)
	add(w.has("meeting") && w.has("meeting indeed"), w.meet)
	add(w.favours("meeting"), w.meet, w.meet, w.meet, w.meet, w.meet)
	add(roomy && w.favours("parallel"), w.parallel, w.parallel, w.seize, w.seize)
	add(at.process < len(w.processes), func(at place) string {
		r := pick(w, w.processes[at.process:]...)
		return labelled("call", r.name, w.with(r, at))
	})
	return pick(w, forms...)(at)
}

func (w *writer) handler(keyword string, at place) string {
	if at.depth >= deepestBlock || w.oneIn(2) {
		return block(keyword, w.show(at))
	}
	return block(keyword, w.statements(at, 2))
}

func (w *writer) patience(at place) string {
	return w.maybe("timeouts", func() string { return "timeout = " + w.duration(at) + "\n" + w.handler("on_timeout", at) })
}

func (w *writer) onInterrupt(at place) string {
	if !w.has("interrupts") || w.oneIn(4) {
		return ""
	}
	return block("on_interrupt", `call "show" { with = { tag = 0, detail = min(remaining, 99) } }`, w.maybe("interrupts", func() string { return w.action(at) }))
}

func (w *writer) sleep(at place) string {
	return block("wait", "for = "+w.duration(at), w.onInterrupt(at))
}

func (w *writer) waitUntil(at place) string {
	return block("wait", "until = "+w.condition(at.forWatching(w), 2), w.patience(at), w.onInterrupt(at))
}

func (w *writer) waitIn(at place) string {
	return w.fuelled(block("wait", "in = "+w.member(pick(w, w.lists...), at), "entity = new(job)", w.patience(at), w.onInterrupt(at)))
}

// asking gives the settings of a request, and its on_full if it needs one.
func (w *writer) asking(at place, limited bool) string {
	text := w.maybeOneOf("amounts", "amount", "2", "1 + n % 2") + "\n"
	if w.has("priorities") && !w.oneIn(6) {
		text += "priority = " + pick(w, w.index(at, 3), "toss()") + "\n"
	}
	text += w.patience(at)
	if limited {
		text += w.handler("on_full", at)
	}
	return text
}

func (w *writer) use(at place) string {
	r := pick(w, w.resources...)
	label, choices, limited, inside := w.member(r, at), "", r.limited, at
	if other := pick(w, w.resources...); w.has("any_of") && w.oneIn(3) && (other != r || r.count > 0) {
		label, choices = w.local(), "any_of = "+r.name
		inside = at.withInt(label + ".index")
		if other != r {
			choices, limited = "any_of = ["+w.member(r, at)+", "+w.member(other, at)+"]", limited || other.limited
		}
	}
	work := block("wait", "for = "+w.duration(inside), w.onInterrupt(inside))
	switch {
	case w.favours("contention") && w.oneIn(2):
		inside.depth++
		work = w.waiting(inside) + w.show(inside) + work
	case w.oneIn(2):
		work += w.statements(inside, 3)
	}
	return labelled("use", label, choices, w.asking(at, limited), w.show(inside), work,
		w.maybe("pre-emption", func() string { return w.maybe("giving up", func() string { return w.handler("on_preempt", at) }) }))
}

// seize keeps a flag of whether it got the resource, and releases it unless a use around it is given up.
func (w *writer) seize(at place) string {
	r := pick(w, w.resources...)
	held, got := w.local(), w.local()
	if r.count > 0 && !r.limited && w.has("any_of") {
		return labelled("seize", held, "any_of = "+r.name, w.maybe("timeouts", func() string { return "timeout = 1\n" + block("on_timeout") })) +
			w.statements(at.withoutExits(), 2) + when(held+" != null", labelled("release", held))
	}
	failed := "set { " + got + " = false }"
	handlers := w.maybe("timeouts", func() string { return "timeout = " + w.duration(at) + "\n" + block("on_timeout", failed) })
	if r.limited {
		handlers += block("on_full", failed)
	}
	amount, release := "", labelled("release", held)
	if w.has("amounts") && w.oneIn(2) {
		amount, release = "amount = 2", labelled("release", held, "amount = 1")+w.sleep(at.withoutExits())+labelled("release", held, "amount = 1")
	}
	return block("let", held+" = "+w.member(r, at), got+" = true") + labelled("seize", held, amount, w.maybeOneOf("priorities", "priority", "1", "n % 3"), handlers) +
		w.statements(at.withoutExits(), 2) + when(got, release)
}

func (w *writer) parallel(at place) string {
	at.inLoop, at.noReturn = false, false
	var branches []string
	for range 2 + w.below(2) {
		branches = append(branches, block("branch", w.statements(at, 2)))
	}
	return block("parallel", branches...)
}

func (w *writer) meet(at place) string {
	key := ""
	if w.has("keys") {
		key = "key = " + w.index(at, 2)
	}
	together := w.maybe("together", func() string { return w.handler("together", at.withoutExits()) })
	if w.has("gathering") {
		return labelled("gather", pick(w, "pair", "pairs["+w.index(at, 2)+"]"), key, w.patience(at), together)
	}
	return labelled("match", "fit", "side = "+pick(w, `"l"`, `"r"`), key, w.patience(at), together)
}
