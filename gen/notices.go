package gen

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// kind is something that a notice or a resumption can name: an event, or the timeout of a delay.
type kind struct {
	event *ir.Event
	delay *ir.List
}

// mostSlots is how many sources are still quicker to compare one by one than to keep in the calendar.
const mostSlots = 4

func (g *generator) listKinds() {
	for _, event := range g.program.Events {
		// The first step of a process stands for it when its caller gives up.
		called := event.Process != nil && event == event.Process.First && event.Process.HasTask && g.usage.Called[event.Process.Routine]
		if g.usage.Scheduled[event.Routine] || event.Resumed || called {
			g.kinds = append(g.kinds, kind{event: event})
		}
		if _, isSource := event.Origin.(*ir.Source); isSource && g.usage.Scheduled[event.Routine] && !g.isCancelled(event.Routine) {
			g.slotted = append(g.slotted, event)
		}
		if wait := event.After; wait != nil && event.Process.HasTask && hasSite(wait) {
			g.sites = append(g.sites, wait)
		}
	}
	if len(g.slotted) > mostSlots {
		g.slotted = nil
	}
	for _, list := range ir.All[*ir.List](g.model) {
		if list.Timeout != nil {
			g.kinds = append(g.kinds, kind{delay: list})
		}
	}
}

func (g *generator) eventKind(event *ir.Event) string { return g.eventName(topScope, "kind %", event) }

func (g *generator) timeoutKind(list *ir.List) string { return g.top("kind % timeout", list) }

func (g *generator) kindName(k kind) string {
	if k.delay != nil {
		return g.timeoutKind(k.delay)
	}
	return g.eventKind(k.event)
}

// hasTicket reports whether a routine's notices keep their arguments beside the calendar.
func (g *generator) hasTicket(r *ir.Routine) bool {
	return g.isCancelled(r) || len(r.Args) > 1 || len(r.Args) == 1 && !fitsWord(r.Args[0].Type)
}

func (g *generator) isCancelled(r *ir.Routine) bool {
	return g.usage.Scheduled[r] && len(g.usage.Cancels[r]) > 0
}

func (g *generator) noticeTypes() []jen.Code {
	form := "bareNotice"
	if g.usage.NoticePriorities {
		form = "priorityNotice"
	} else if g.hasTasks || slices.ContainsFunc(g.kinds, func(k kind) bool {
		return k.delay != nil || k.event.Routine == nil || len(k.event.Routine.Args) > 0 || g.hasTicket(k.event.Routine)
	}) {
		form = "wordNotice"
	}
	var kinds []jen.Code
	first := " eventKind = iota + " + cmp.Or(onlyIf(g.hasTasks, "taskTimeoutKind + 1"), "1")
	for _, k := range g.kinds {
		kinds, first = append(kinds, jen.Id(g.kindName(k)+first)), ""
	}
	return []jen.Code{
		commented("notice is an entry in the future-event list.").Type().Id("notice").Op("=").Id(form),
		jen.Const().Defs(append(kinds, jen.Id("kindCount"+first))...),
	}
}

// after is Go for the time at which a duration ends.
func (b *body) after(duration ir.Expr, value code, what string) string {
	if ir.NeverNegative(duration) {
		return infix(primary("s.clock.Now"), "+", value, sumBinding).text
	}
	return call("s.clock.After", value.text, b.place(what, duration.Position()))
}

func (b *body) schedule(s *ir.Schedule) {
	g := b.g
	values := b.operands(append([]ir.Expr{s.Time, s.Priority}, ir.Values(s.With)...)...)
	time := "s.clock.Now"
	if s.Time != nil && s.Absolute {
		time = call("s.clock.At", values[0].text, b.place("time", s.Time.Position()))
	} else if s.Time != nil {
		time = b.after(s.Time, values[0], "delay")
	}
	priority := ""
	if g.prioritised[s.Routine] {
		if priority = b.ownPriority(s.Routine); s.Priority != nil {
			priority = b.number(s.Priority, values[1], "priority").text
		}
	}
	// Arguments that must be held come after these two.
	if slices.ContainsFunc(s.With, func(w ir.Binding) bool { return !ir.IsPure(w.Value) }) && len(s.With) > 1 {
		time = b.hold("when", ir.FloatType, primary(time)).text
		if priority != "" {
			priority = b.hold("urgency", ir.FloatType, primary(priority)).text
		}
	}
	b.do(call(g.eventMember("schedule %", g.events[s.Routine]), append([]string{time, priority}, b.arguments(s.Routine, s.With, values[2:])...)...))
}

func (b *body) ownPriority(r *ir.Routine) string {
	if r.Priority == nil {
		return "0.0"
	}
	return b.number(r.Priority, b.expr(r.Priority), "priority").text
}

// patternKey is Go for the type and for a value of the key of a pattern.
func (g *generator) patternKey(pattern ir.Pattern, value func(*ir.Local) string) (goType, key string) {
	if len(pattern) == 1 {
		return g.goType(pattern[0].Type), value(pattern[0])
	}
	var fields, values []string
	for i, arg := range pattern {
		fields = append(fields, "key"+strconv.Itoa(i+1)+" "+g.goType(arg.Type))
		values = append(values, value(arg))
	}
	goType = "struct{" + strings.Join(fields, "; ") + "}"
	return goType, goType + "{" + strings.Join(values, ", ") + "}"
}

// matchKey evaluates a match, and returns the lookup that it searches and its key.
func (b *body) matchKey(noun string, r *ir.Routine, match []ir.Binding) (lookup, key string) {
	args := b.arguments(r, match, b.operands(ir.Values(match)...))
	pattern := ir.PatternOf(r, match)
	_, key = b.g.patternKey(pattern, func(arg *ir.Local) string { return args[slices.Index(r.Args, arg)] })
	return b.g.member(lookupPattern(noun, pattern), r), key
}

func lookupPattern(noun string, pattern ir.Pattern) string {
	return "% " + noun + " by " + cmp.Or(pattern.String(), "·nothing")
}

func (g *generator) declareLookups(noun string, r *ir.Routine, patterns []ir.Pattern) {
	for _, pattern := range patterns {
		goType, _ := g.patternKey(pattern, func(*ir.Local) string { return "" })
		g.reset.do(g.field(lookupPattern(noun, pattern), &r.Named, "lookup["+goType+"]") + ".Reset()")
	}
}

// index adds a slot to each lookup of a routine.
func (b *body) index(noun string, r *ir.Routine, patterns []ir.Pattern, slot string) {
	for _, pattern := range patterns {
		_, key := b.g.patternKey(pattern, func(arg *ir.Local) string { return b.locals[arg].name })
		b.do(call(b.g.member(lookupPattern(noun, pattern), r)+".Add", slot, key))
	}
}

func (b *body) unindex(noun string, r *ir.Routine, patterns []ir.Pattern, slot string) {
	for _, pattern := range patterns {
		b.do(call(b.g.member(lookupPattern(noun, pattern), r)+".Remove", slot))
	}
}

func (b *body) cancel(s *ir.Cancel) {
	if !b.g.usage.Scheduled[s.Routine] {
		for i, value := range b.operands(ir.Values(s.Match)...) {
			b.do("_ = " + b.g.typed(s.Match[i].Arg.Type, value))
		}
		return
	}
	lookup, key := b.matchKey("notices", s.Routine, s.Match)
	b.eachFound(lookup, key, func(slot string) { b.do(call(b.g.eventMember("withdraw %", b.g.events[s.Routine]), slot)) })
}

func (b *body) eachFound(lookup, key string, visit func(slot string)) {
	slot := b.fresh("found")
	b.loop("_, "+slot+" := range "+call(lookup+".All", key), func() { visit(slot) })
}

func (g *generator) ticketField(event *ir.Event, arg *ir.Local) string {
	return g.names.use("ticket "+eventLabel(event), "%", distinctName(event.Routine.Args, arg))
}

// distinctName numbers a local that follows others of the same name.
func distinctName(locals []*ir.Local, local *ir.Local) string {
	count := 1
	for _, other := range locals[:slices.Index(locals, local)] {
		if other.Name == local.Name {
			count++
		}
	}
	return local.Name + onlyIf(count > 1, " "+strconv.Itoa(count))
}

func (g *generator) ticketStamp(event *ir.Event) string {
	return g.names.use("ticket "+eventLabel(event), "stamp", "")
}

// writeNotices writes how an event is scheduled.
func (g *generator) writeNotices(event *ir.Event) {
	r := event.Routine
	if g.usage.Counted[r] {
		g.reset.do(g.field("% pending", &r.Named, "int64") + " = 0")
	}
	if !g.usage.Scheduled[r] {
		return
	}
	if g.hasTicket(r) {
		g.writeTickets(event)
	}
	own, owner := eventClaim(event)
	b := g.newBody("schedule "+own, owner)
	params := append([]string{"time float64", onlyIf(g.prioritised[r], "priority float64")}, b.params(r.Args)...)
	if g.hasTicket(r) || g.usage.Counted[r] {
		b.guard("time == infinity", "return")
	}
	word := "0"
	if g.hasTicket(r) {
		b.do("slot := " + g.eventMember("% tickets", event) + ".Take()")
		word = "uint64(slot)"
	} else if len(r.Args) == 1 {
		word = toWord(r.Args[0].Type, b.locals[r.Args[0]].name)
	}
	n := call("s.calendar.Notice", "time", g.eventKind(event), word)
	if g.prioritised[r] {
		n += ".WithPriority(priority)"
	} else if g.usage.NoticePriorities && r.Priority != nil {
		n += ".WithPriority(" + b.ownPriority(r) + ")"
	}
	if g.hasTicket(r) {
		b.do("n := " + n)
		n = "n"
		values := []string{onlyIf(g.isCancelled(r), "n.Stamp")}
		for _, arg := range r.Args {
			values = append(values, b.locals[arg].name)
		}
		b.do("*" + g.eventMember("% tickets", event) + ".At(slot) = " + g.eventName(topScope, "% ticket", event) + "{" + strings.Trim(call("", values...), "()") + "}")
		b.index("notices", r, g.usage.Cancels[r], "slot")
	}
	if slices.Contains(g.slotted, event) {
		slot := g.field("% next", &r.Named, "notice")
		g.reset.do(slot + " = noNotice()")
		b.do(slot + " = " + n)
	} else {
		b.do(call("s.calendar.Add", n))
	}
	b.countPending(r, "++")
	g.helpers = append(g.helpers, b.method(g.eventName(memberScope, "schedule %", event), "", params, ""))
}

func (b *body) countPending(r *ir.Routine, change string) {
	if b.g.usage.Counted[r] {
		b.do(b.g.member("% pending", r) + change)
		b.changed(&r.Named, "")
	}
}

func (g *generator) writeTickets(event *ir.Event) {
	r, ticket := event.Routine, g.eventName(topScope, "% ticket", event)
	var fields []jen.Code
	if g.isCancelled(r) {
		fields = append(fields, jen.Id(g.ticketStamp(event)).Id("stamp").Comment("of its notice, or 0 once that is cancelled"))
	}
	for _, arg := range r.Args {
		fields = append(fields, jen.Id(g.ticketField(event, arg)).Id(g.goType(arg.Type)))
	}
	g.types = append(g.types, commented(ticket+" is what a notice of "+eventLabel(event)+" carries.").Type().Id(ticket).Struct(fields...))
	tickets := g.eventMember("% tickets", event)
	g.fields = append(g.fields, jen.Id(strings.TrimPrefix(tickets, "s.")).Id("slab["+ticket+"]"))
	g.reset.do(call(tickets+".Reset", strconv.Quote("notices of "+eventLabel(event)), g.reset.place(eventLabel(event), event.At)))
	g.declareLookups("notices", r, g.usage.Cancels[r])

	b := g.newBody("withdraw", "")
	b.do("args := " + tickets + ".At(slot)")
	if g.isCancelled(r) {
		b.do("args." + g.ticketStamp(event) + " = 0")
	}
	b.unindex("notices", r, g.usage.Cancels[r], "slot")
	b.do(tickets + ".Free(slot)")
	b.countPending(r, "--")
	b.do("return args")
	g.helpers = append(g.helpers, b.method(g.eventName(memberScope, "withdraw %", event),
		"% ends a notice that is due or cancelled.", []string{"slot slotID"}, "*"+ticket))
}

// noticeArguments is Go for the arguments in a notice's word, or in the ticket args.
func (g *generator) noticeArguments(event *ir.Event, word string) []string {
	var args []string
	for _, arg := range event.Routine.Args {
		if g.hasTicket(event.Routine) {
			args = append(args, "args."+g.ticketField(event, arg))
		} else {
			args = append(args, g.fromWord(arg.Type, word))
		}
	}
	return args
}
