package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// textPage is the text report of one scenario while it is being written.
type textPage struct {
	results  *ScenarioResults
	timeUnit string
	text     strings.Builder
	starred  bool // a figure lacks a value in some replications
}

// TextReport is the results for people to read.
func TextReport(heading RunHeading, r *ScenarioResults) string {
	p := &textPage{results: r, timeUnit: PrintableText(heading.TimeUnit)}
	p.writeHeading(heading)
	for _, group := range []struct{ kind, title string }{
		{"output", "Outputs"}, {"resource", "Resources"}, {"rendezvous", "Rendezvous"}, {"delay", "Delays"}, {"list", "Lists"},
		{"state", "State"}, {"entity", "Entities"}, {"process", "Processes"}, {"tally", "Tallies"},
		{"counter", "Counters"}, {"source", "Sources"}, {"activity", "Activities"}, {"event", "Events"},
	} {
		p.writeStatistics(group.title, slices.DeleteFunc(slices.Clone(r.entries), func(e sheetEntry) bool {
			return e.owner.kind != group.kind || e.shape == histogramShape
		}))
	}
	for _, e := range r.entries {
		if e.shape == histogramShape {
			p.writeHistogram(e)
		}
	}
	p.writeLeft()
	if p.starred {
		p.text.WriteString("\n* From only those replications in which it has a value.\n")
	}
	return p.text.String()
}

func (p *textPage) writeHeading(heading RunHeading) {
	r := p.results
	p.text.WriteString(WrappedText("", "Model "+heading.Model))
	if heading.Description != "" {
		p.text.WriteString(WrappedText("  ", heading.Description))
	}
	p.text.WriteString("\n")

	what := groupedFigure(float64(r.replications), 1) + " replications"
	switch {
	case r.FirstReplication > 0 && r.replications == 1:
		what = fmt.Sprintf("replication %d alone", r.FirstReplication)
	case r.replications == 1:
		what = "1 replication"
	}
	what += fmt.Sprintf(", seed %d", heading.Seed)
	if r.Warmup > 0 {
		what += ", statistics from time " + p.moment(r.Warmup)
	}
	p.writeFact("Run", what)
	p.writeParams()
	for i, e := range r.endings {
		label := ""
		if i == 0 {
			label = "Ended"
		}
		p.writeFact(label, p.endingText(e))
	}
	if r.replications > 1 {
		p.writeFact("Figures", "means over the replications, ± half the width of a 95% confidence interval")
	} else {
		p.writeFact("Figures", "from one replication; -reps 10 adds confidence intervals")
	}
}

func (p *textPage) writeFact(label, fact string) {
	p.text.WriteString(WrappedText(padText("  "+label, 11), fact))
}

func (p *textPage) writeParams() {
	const longest = 60
	var settings []string
	for _, setting := range p.results.Params {
		value := setting.Text
		if len(value) > longest {
			value = value[:longest-3] + "..."
		}
		settings = append(settings, setting.Name+"="+value)
	}
	if len(settings) > 0 {
		p.writeFact("Params", strings.Join(settings, ", "))
	}
}

func (p *textPage) endingText(e endingTally) string {
	text := "at time " + p.moment(e.times.Mean())
	if e.times.Min() != e.times.Max() {
		text = "at times from " + groupedFigure(e.times.Min(), 6) + " to " + p.moment(e.times.Max())
	}
	if len(p.results.endings) > 1 {
		text = groupedFigure(float64(e.times.Count()), 1) + " of them " + text
	}
	return text + ", because " + e.why
}

func (p *textPage) moment(now float64) string {
	return strings.TrimSpace(groupedFigure(now, 6) + " " + p.timeUnit)
}

func (p *textPage) writeLeft() {
	const mostRows = 20
	r := p.results
	if len(r.left) == 0 {
		p.text.WriteString("\nNothing was left in the system.\n")
		return
	}
	left := slices.Clone(r.left)
	if len(left) > mostRows {
		slices.SortStableFunc(left, func(a, b leftInSystem) int { return cmp.Compare(b.count, a.count) })
		left = left[:mostRows]
	}
	counts := tableColumn{figures: true}
	for _, item := range left {
		counts.cells = append(counts.cells, groupedFigure(item.count/float64(r.replications), 3))
	}
	p.text.WriteString("\nLeft in the system")
	if r.replications > 1 {
		p.text.WriteString(", on average")
	}
	p.text.WriteString("\n")
	for i, count := range counts.padded()[1:] {
		p.text.WriteString(WrappedText("  "+count+"  ", left[i].what))
	}
	if more := len(r.left) - len(left); more > 0 {
		p.text.WriteString("  and " + groupedFigure(float64(more), 1) + " more, none larger\n")
	}
}
