package graph

import (
	"fmt"
	"strings"
)

var (
	dotShapes = [...]string{
		startNode: `style="filled,rounded"`, eventNode: `shape=ellipse, margin="0.04,0.04"`, processNode: "peripheries=2",
		waitNode: `style="filled,rounded"`, resourceNode: `shape=box3d, margin="0.15,0.09"`, choiceNode: `shape=hexagon, margin="0.02,0.04"`, actionNode: "shape=box",
	}
	dotLines = [...]string{
		leadsTo: "", calls: "penwidth=2.5",
		wakes:     `style=dashed, color="#2b6cb0", fontcolor="#2b6cb0"`,
		breaksOff: `style=dashed, color="#c53030", fontcolor="#c53030", arrowhead=tee`,
		diverts:   `style=dashed, color="#c53030", fontcolor="#c53030"`,
	}
	// Graphviz reads entities even in a plain string.
	dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
)

// DOT is the diagram in Graphviz's language.
func (d Diagram) DOT() []byte {
	out := []byte("// " + notice + `
digraph model {
  graph [fontname=Helvetica, fontsize=14, labeljust=l, color="#bbbbbb", nodesep=0.4, ranksep=0.35]
  node [fontname=Helvetica, fontsize=11, shape=box, style=filled, color="#555555", height=0.35]
  edge [fontname=Helvetica, fontsize=10, color="#555555", arrowsize=0.7]
`)
	for _, p := range d.panels {
		out = fmt.Appendf(out, "\n  subgraph cluster_%s {\n    label=%s\n", p.id, dotText(p.title, ""))
		for _, n := range p.nodes {
			out = fmt.Appendf(out, "    %s [label=%s, %s, fillcolor=%q]\n", n.id, dotText(n.lines, ""), dotShapes[n.kind], fills[n.kind])
		}
		for _, e := range p.edges {
			var attributes []string
			if e.lines != nil {
				attributes = append(attributes, "label="+dotText(e.lines, " ")) // or it touches the line
			}
			if style := dotLines[e.kind]; style != "" {
				attributes = append(attributes, style)
			}
			out = fmt.Appendf(out, "    %s -> %s", e.from, e.to)
			if attributes != nil {
				out = fmt.Appendf(out, " [%s]", strings.Join(attributes, ", "))
			}
			out = append(out, '\n')
		}
		out = append(out, "  }\n"...)
	}
	return append(out, "}\n"...)
}

func dotText(lines []string, margin string) string {
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = margin + dotEscapes.Replace(line) + margin
	}
	return `"` + strings.Join(escaped, `\n`) + `"`
}
