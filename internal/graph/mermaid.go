package graph

import (
	"fmt"
	"regexp"
	"strings"
)

var (
	mermaidShapes = [...]struct{ class, open, close string }{
		startNode: {"start", "([", "])"}, eventNode: {"event", "([", "])"}, processNode: {"process", "[[", "]]"}, waitNode: {"wait", "(", ")"},
		resourceNode: {"resource", "[", "]"}, choiceNode: {"choice", "{{", "}}"}, actionNode: {"action", "[", "]"},
	}
	// A line's colour could only be set by its number, which every new edge would change.
	mermaidArrows = [...]string{leadsTo: "-->", calls: "==>", wakes: "-.->", breaksOff: "-.-x", diverts: "-.->"}

	// Mermaid finds HTML, Markdown, entities, maths, icons, directives and even
	// the statement "direction TB" within quotes.
	mermaidMarkup = regexp.MustCompile("[\"#$%&*:<>\\\\`~]|\\b_|_\\b|\\]\\(|^[^\\pL…]|direction ")
)

// Mermaid is the diagram as a Mermaid flowchart.
func (d Diagram) Mermaid() []byte {
	out := []byte("%% " + notice + "\nflowchart TB\n")
	for kind, shape := range mermaidShapes {
		out = fmt.Appendf(out, "  classDef %s fill:%s,stroke:#555,color:#000\n", shape.class, fills[kind])
	}
	for _, p := range d.panels {
		title := []string{strings.Join(p.title, " ")} // Mermaid leaves room for one line
		out = fmt.Appendf(out, "\n  subgraph %s[%s]\n    direction TB\n", p.id, mermaidText(title))
		for _, n := range p.nodes {
			shape := mermaidShapes[n.kind]
			out = fmt.Appendf(out, "    %s%s%s%s:::%s\n", n.id, shape.open, mermaidText(n.lines), shape.close, shape.class)
		}
		for _, e := range p.edges {
			arrow := mermaidArrows[e.kind]
			if e.lines != nil {
				arrow += "|" + mermaidText(e.lines) + "|"
			}
			out = fmt.Appendf(out, "    %s %s %s\n", e.from, arrow, e.to)
		}
		out = fmt.Appendf(out, "  end\n  style %s fill:none,stroke:#bbb\n", p.id)
	}
	return out
}

func mermaidText(lines []string) string {
	escaped := make([]string, len(lines))
	for i, line := range lines {
		// Spoiling the last character of a piece of markup is enough.
		escaped[i] = mermaidMarkup.ReplaceAllStringFunc(line, func(markup string) string {
			runes := []rune(markup)
			return fmt.Sprintf("%s#%d;", string(runes[:len(runes)-1]), runes[len(runes)-1])
		})
	}
	return `"` + strings.Join(escaped, "<br>") + `"`
}
