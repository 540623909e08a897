package report

import (
	"cmp"
	"slices"
	"strings"
)

// textPage is the text report while it is being written.
type textPage struct {
	all      *ExperimentResults
	results  *ScenarioResults // the scenario at hand
	timeUnit string
	text     strings.Builder
	starred  bool // a figure lacks a value in some observations
}

// TextReport is the results for people to read.
func TextReport(x *ExperimentResults) string {
	p := &textPage{all: x, results: x.Scenarios[0], timeUnit: PrintableText(x.TimeUnit)}
	p.writeHeading()
	if len(x.Scenarios) > 1 {
		p.writeComparison()
	} else {
		p.writeScenario()
	}
	if p.starred {
		p.text.WriteString("\n* From only those " + x.observationsName() + " in which it has a value.\n")
	}
	return p.text.String()
}

func (p *textPage) estimate(index int) metricEstimate {
	value, _ := p.results.summariesOf(index)
	return p.all.estimate(value)
}

type statisticGroup struct{ kind, title string }

func statisticGroups() []statisticGroup {
	return []statisticGroup{
		{"output", "Outputs"}, {"resource", "Resources"}, {"rendezvous", "Rendezvous"}, {"delay", "Delays"}, {"list", "Lists"},
		{"state", "State"}, {"entity", "Entities"}, {"process", "Processes"}, {"tally", "Tallies"},
		{"counter", "Counters"}, {"source", "Sources"}, {"activity", "Activities"}, {"event", "Events"},
	}
}

func (p *textPage) writeScenario() {
	for _, group := range statisticGroups() {
		if rows := p.statisticRows(group.kind); len(rows) > 0 {
			p.writeRows(group.title, rows)
		}
	}
	for e := range p.results.Layout.entries {
		if e.shape == histogramShape {
			p.writeHistogram(e)
		}
	}
	p.writeLeft()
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
		slices.SortStableFunc(left, func(a, b leftInSystem) int { return cmp.Compare(b.Count, a.Count) })
		left = left[:mostRows]
	}
	counts := tableColumn{figures: true}
	for _, item := range left {
		counts.cells = append(counts.cells, groupedFigure(item.Count/float64(r.replications), 3))
	}
	p.text.WriteString("\nLeft in the system")
	if r.replications > 1 {
		p.text.WriteString(", on average")
	}
	p.text.WriteString("\n")
	for i, count := range counts.padded()[1:] {
		p.text.WriteString(WrappedText("  "+count+"  ", left[i].What))
	}
	if more := len(r.left) - len(left); more > 0 {
		p.text.WriteString("  and " + groupedFigure(float64(more), 1) + " more, none larger\n")
	}
}
