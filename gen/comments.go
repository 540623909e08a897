package gen

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// The comments of routines speak in the model's terms, and hold nothing that changes when its lines move.

func (g *generator) eventComment(event *ir.Event) string {
	if event.Origin == nil {
		return "% runs at time 0."
	}
	of, named := about(event.Origin), event.Origin.Header()
	switch _, isSource := event.Origin.(*ir.Source); {
	case event.Process != nil && event.Routine == nil:
		return g.stepComments[event]
	case event.Process != nil:
		return described("% starts "+of+".", named)
	case isSource && event.Role == "":
		return described("% is an arrival of "+of+".", named)
	case isSource && event.Routine != nil:
		return "% draws the next arrival of " + of + " afresh, since its rate has changed."
	case isSource:
		return "% schedules the first arrival of " + of + "."
	case event.Role != "":
		return "% ends " + of + "."
	case event.Origin.Keyword() == "activity":
		return described("% begins "+of+".", named)
	}
	return described("% is the routine of "+of+".", named)
}

// commentSteps says of each step of a process what leads to it.
func commentSteps(program *ir.Program) map[*ir.Event]string {
	comments := map[*ir.Event]string{}
	phrases := map[*ir.Process]map[ir.Pos]string{}
	for _, process := range program.Processes {
		comments[process.First] = "% is the first step of " + about(process.Routine) + "."
		phrases[process] = statementPhrases(process.Routine)
	}
	for _, from := range program.Events {
		if from.Process == nil {
			continue
		}
		// In a format, the verb stands for the statement at a position.
		note := func(step *ir.Event, format string, at ir.Pos) {
			if step != nil {
				comments[step] = "% continues " + about(from.Origin) + " " + fmt.Sprintf(format, cmp.Or(phrases[from.Process][at], "a block")) + "."
			}
		}
		ir.InspectAll(from.Body, func(node ir.Node) bool {
			switch n := node.(type) {
			case *ir.Goto:
				isHead := strings.HasPrefix(n.To.Role, "loop")
				note(n.To, cmp.Or(onlyIf(isHead, "at the top of %s"), "after %s"), n.To.At)
			case *ir.Suspend:
				_, isRequest := n.Wait.(*ir.Request)
				note(n.Next, cmp.Or(onlyIf(isRequest, "once %s is granted"), "after %s"), n.At)
				note(n.OnTimeout, "when %s times out", n.At)
				note(n.OnInterrupt, "when %s is interrupted", n.At)
				note(n.OnFull, "when %s finds the queue full", n.At)
				note(n.OnPreempt, "when %s is pre-empted", n.At)
				note(n.Together, "in the together block of %s", n.At)
				for i, branch := range n.Branches {
					note(branch, "in branch "+strconv.Itoa(i+1)+" of %s", n.At)
				}
			}
			return true
		})
	}
	return comments
}

// statementPhrases names the statements at which a step can end, and counts those that read alike.
func statementPhrases(process *ir.Routine) map[ir.Pos]string {
	alike := map[string][]ir.Pos{}
	ir.InspectAll(process.Body, func(node ir.Node) bool {
		if phrase := statementPhrase(node); phrase != "" {
			alike[phrase] = append(alike[phrase], node.Position())
		}
		return true
	})
	phrases := map[ir.Pos]string{}
	for _, phrase := range slices.Sorted(maps.Keys(alike)) {
		for i, at := range alike[phrase] {
			phrases[at] = "its " + onlyIf(len(alike[phrase]) > 1, ordinal(i+1)+" ") + phrase
		}
	}
	return phrases
}

func statementPhrase(node ir.Node) string {
	switch s := node.(type) {
	case *ir.Wait:
		switch {
		case s.For != nil:
			return "wait for " + durationPhrase(s.For)
		case s.Until != nil:
			return "wait until a condition" + subjectsPhrase(s.Until) + " holds"
		}
		return "wait in " + about(s.In.Type().Of)
	case *ir.Request:
		resource := "a resource"
		if member, ok := s.Resource.(*ir.Member); ok {
			resource = strconv.Quote(member.Of.Header().Name)
		} else if s.Chosen != nil {
			resource = "a choice of resources"
		}
		return cmp.Or(onlyIf(s.IsUse, "use"), "seize") + " of " + resource
	case *ir.Meet:
		return "meeting at " + about(s.Rendezvous.Type().Of)
	case *ir.Call:
		return "call of " + about(s.Routine)
	case *ir.Parallel:
		return "parallel block"
	case *ir.While:
		return "while loop"
	case *ir.For:
		return "loop over each " + s.Item.Name
	case *ir.If:
		return "if"
	}
	return ""
}

func durationPhrase(duration ir.Expr) string {
	switch e := duration.(type) {
	case *ir.ToFloat:
		return durationPhrase(e.Operand)
	case *ir.Float:
		return flagText(e)
	case *ir.LocalRef:
		return e.Local.Name
	case *ir.ParamRef:
		return about(e.Param)
	case *ir.ConstantRef:
		return about(e.Constant)
	case *ir.Apply:
		return about(e.Function)
	case *ir.Draw:
		return "a time drawn from " + e.Site.Name
	}
	return "a time"
}

// subjectsPhrase names the first few things that a condition reads.
func subjectsPhrase(condition ir.Expr) string {
	const most = 3
	var names []string
	ir.Inspect(condition, func(node ir.Node) bool {
		name := ""
		switch e := node.(type) {
		case *ir.StateRef:
			name = e.State.Name
		case *ir.Member:
			name = e.Of.Header().Name
		case *ir.Field:
			name = e.Attribute.Name
		case *ir.Apply:
			name = e.Function.Name
		case *ir.Now:
			name = "the time"
		}
		if name != "" && len(names) < most && !slices.Contains(names, name) {
			names = append(names, name)
		}
		return true
	})
	return onlyIf(names != nil, " on "+strings.Join(names, " and "))
}

func ordinal(n int) string {
	suffix := "th"
	if last := n % 10; last >= 1 && last <= 3 && n%100/10 != 1 {
		suffix = []string{"st", "nd", "rd"}[last-1]
	}
	return strconv.Itoa(n) + suffix
}

// commented starts a declaration with its comment. Whatever a model says stays inside the comment.
func commented(comment string) *jen.Statement {
	statement := jen.Null()
	for line := range strings.Lines(comment) {
		line = strings.TrimSpace(strings.Map(func(r rune) rune {
			if unicode.IsGraphic(r) {
				return r
			}
			return ' '
		}, strings.ToValidUTF8(line, "?")))
		if strings.HasPrefix(line, "+build") {
			line = "(" + line + ")"
		}
		statement.Comment("// " + line).Line()
	}
	return statement
}

// described adds a declaration's description to a comment.
func described(comment string, n *ir.Named) string {
	return comment + onlyIf(n.Description != "", "\n"+n.Description)
}

// about names a declaration as the model does.
func about(d ir.Declaration) string { return d.Keyword() + " " + strconv.Quote(d.Header().Name) }
