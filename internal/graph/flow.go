package graph

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/desgen/desgen/internal/annex"
	"github.com/desgen/desgen/ir"
)

// flowBuilder makes the flow chart of one process.
type flowBuilder struct {
	panel
	speller
	ids     identifiers
	process string
	// breaks and returns are the ways out of the innermost loop, and of the process or branch.
	breaks, returns []edge
}

// An edge without a to is loose: it leads to whatever comes next.
func from(id string, kind edgeKind, phrases ...string) []edge {
	return []edge{{from: id, kind: kind, lines: label(phrases...)}}
}

func flowOf(process *ir.Routine, ids identifiers) *panel {
	b := &flowBuilder{speller: newSpeller(process.Body), ids: ids, process: process.Name}
	b.id, b.title = ids.claim("flow", process.Name), label("process "+signature(process))
	begin := b.step(nil, startNode, "begin")
	loose := b.block(process.Body, from(begin, leadsTo))
	loose = append(loose, b.returns...)
	if len(loose) > 0 {
		b.step(loose, startNode, "end")
	}
	return &b.panel
}

var word = regexp.MustCompile(`[\pL_][\pL\pN_]*`)

// step adds a node. Its id comes from its first words, and so outlasts edits elsewhere in the process.
func (b *flowBuilder) step(loose []edge, kind nodeKind, phrases ...string) string {
	const wordsInID = 4
	id := b.ids.claim(append([]string{"flow", b.process}, word.FindAllString(phrases[0], wordsInID)...)...)
	b.add(id, kind, phrases...)
	b.tie(loose, id)
	return id
}

func (b *flowBuilder) tie(loose []edge, to string) {
	for _, e := range loose {
		e.to = to
		b.edges = append(b.edges, e)
	}
}

// block draws statements after the loose edges, and returns those that leave its end.
func (b *flowBuilder) block(body []ir.Stmt, loose []edge) []edge {
	for len(body) > 0 && len(loose) > 0 {
		plain := slices.IndexFunc(body, steers)
		if plain < 0 {
			plain = len(body)
		}
		if plain > 0 {
			loose, body = b.actions(body[:plain], loose), body[plain:]
		} else {
			loose, body = b.statement(body[0], loose), body[1:]
		}
	}
	return loose
}

// steers reports whether a statement has a shape of its own.
func steers(stmt ir.Stmt) bool {
	switch s := stmt.(type) {
	case *ir.Call:
		return s.Routine.IsProcess
	case *ir.If, *ir.While, *ir.For, *ir.Break, *ir.Return, *ir.Wait, *ir.Request, *ir.Release, *ir.Parallel, *ir.Meet:
		return true
	}
	return false
}

// actions puts a run of statements that take no time into one box.
func (b *flowBuilder) actions(body []ir.Stmt, loose []edge) []edge {
	var phrases []string
	for _, stmt := range body {
		if text := b.action(stmt); text != "" {
			phrases = append(phrases, text)
		}
	}
	if phrases == nil {
		return loose
	}
	return from(b.step(loose, actionNode, phrases...), leadsTo)
}

func (b *flowBuilder) statement(stmt ir.Stmt, loose []edge) []edge {
	switch s := stmt.(type) {
	case *ir.If:
		id := b.step(loose, choiceNode, b.phrase("if", s.Condition))
		return slices.Concat(b.block(s.Then, from(id, leadsTo, "yes")), b.block(s.Else, from(id, leadsTo, "no")))
	case *ir.While:
		if isTrue(s.Condition) {
			return b.repeat(s.Body, loose, "repeat", "", "")
		}
		return b.repeat(s.Body, loose, b.phrase("while", s.Condition), "yes", "no")
	case *ir.For:
		return b.repeat(s.Body, loose, b.loop(s), "each", "done")
	case *ir.Break:
		b.breaks = append(b.breaks, loose...)
	case *ir.Return:
		b.returns = append(b.returns, loose...)
	case *ir.Call:
		return from(b.step(loose, processNode, b.action(s)), leadsTo)
	case *ir.Wait:
		id := b.step(loose, waitNode, b.waiting(s))
		return b.withHandlers(s, id, from(id, leadsTo))
	case *ir.Request:
		return b.request(s, loose)
	case *ir.Release:
		return from(b.step(loose, resourceNode, b.phrase("release", s.Resource), b.phrase("amount", s.Amount)), leadsTo)
	case *ir.Meet:
		id := b.step(loose, waitNode, b.phrase(meetingWord(s)+" at", s.Rendezvous), b.phrase("key", s.Key))
		if s.Together == nil {
			return b.withHandlers(s, id, from(id, leadsTo))
		}
		return b.withHandlers(s, id, b.block(s.Together.Body, from(id, leadsTo, together)))
	case *ir.Parallel:
		return b.parallel(s, loose)
	default:
		panic(fmt.Sprintf("graph: no shape for %T", s))
	}
	return nil
}

func (b *flowBuilder) waiting(wait *ir.Wait) string {
	return labelled(wait, b.phrase("wait for", wait.For)+b.phrase("wait until", wait.Until)+b.phrase("wait in", wait.In))
}

// labelled puts the label of a wait, if it has one, before text.
func labelled(wait *ir.Wait, text string) string {
	if name := annex.LabelOf(wait); name != "" {
		return name + ": " + text
	}
	return text
}

func (b *flowBuilder) withHandlers(stmt ir.Stmt, id string, loose []edge) []edge {
	for _, h := range b.handlers(stmt) {
		loose = append(loose, b.block(h.body, from(id, diverts, h.occasion))...)
	}
	return loose
}

// repeat draws a loop, which without a word for its way out has only its breaks.
func (b *flowBuilder) repeat(body []ir.Stmt, loose []edge, head, again, out string) []edge {
	id, outer := b.step(loose, choiceNode, head), b.breaks
	b.breaks = nil
	b.tie(b.block(body, from(id, leadsTo, again)), id)
	loose, b.breaks = b.breaks, outer
	if out != "" {
		loose = append(loose, from(id, leadsTo, out)...)
	}
	return loose
}

func (b *flowBuilder) request(r *ir.Request, loose []edge) []edge {
	held, choices := b.text(r.Resource), ""
	if r.Chosen != nil {
		held, choices = r.Chosen.Name, "any of "+held
	}
	phrases := []string{requestWord(r) + " " + held, choices, b.phrase("amount", r.Amount), b.phrase("priority", r.Priority)}
	// The commonest use only lets time pass, and takes one box.
	body := r.Body
	if len(body) == 1 {
		if wait, ok := body[0].(*ir.Wait); ok && wait.For != nil && wait.OnInterrupt == nil {
			phrases, body = append(phrases, labelled(wait, b.phrase("for", wait.For))), nil
		}
	}
	id := b.step(loose, resourceNode, phrases...)
	loose = b.block(body, from(id, leadsTo))
	if len(body) > 0 && len(loose) > 0 {
		loose = from(b.step(loose, resourceNode, "release "+held), leadsTo)
	}
	return b.withHandlers(r, id, loose)
}

func (b *flowBuilder) parallel(p *ir.Parallel, loose []edge) []edge {
	id, outer := b.step(loose, choiceNode, "parallel"), b.returns
	loose, b.returns = nil, nil
	for _, branch := range p.Branches {
		loose = append(loose, b.block(branch.Body, from(id, calls))...)
	}
	loose, b.returns = append(loose, b.returns...), outer
	if len(loose) == 0 {
		return nil
	}
	return from(b.step(loose, choiceNode, "all branches done"), leadsTo)
}
