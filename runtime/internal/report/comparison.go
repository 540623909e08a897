package report

import (
	"math"
	"slices"
	"strings"
)

// mostScenariosAcross is the most whose every statistic is shown; beyond it, only those of interest are.
const mostScenariosAcross = 12

// comparedMetric is a line in the comparison of scenarios.
type comparedMetric struct {
	key   string
	entry sheetEntry
}

// writeComparison gives the outputs and the metrics named by flags a table each,
// and then the other statistics in a column for each scenario.
func (p *textPage) writeComparison() {
	p.writeScenarioList()
	featured, others := p.comparedMetrics()
	if len(featured) == 0 {
		featured, others = others, nil
	}
	for _, m := range featured {
		p.writeMetricTable(m)
	}
	if len(others) > 0 && len(p.all.Scenarios) <= mostScenariosAcross {
		p.writeSideBySide(others)
	}
	p.text.WriteString("\n" + WrappedText("", "Differences are from the first scenario, paired over the "+p.all.observationsName()+" that both have. "+
		"Each interval has its confidence by itself, not jointly with the others. "+
		"-format json has every metric; run one scenario alone for its full report."))
}

func (p *textPage) writeScenarioList() {
	columns := []tableColumn{{heading: "Scenarios"}, {heading: "replications", figures: true}}
	var notes []string
	for i, r := range p.all.Scenarios {
		columns[0].cells = append(columns[0].cells, "  "+r.Name)
		columns[1].cells = append(columns[1].cells, countText(r.replications))
		note := []string{"", p.paramsText(r, false), r.Description}
		if s := p.all.Selection; s != nil && !slices.Contains(s.Contenders, i) {
			note[0] = "dropped"
		} else if s != nil && len(s.Contenders) == 1 {
			note[0] = "best"
		}
		note = slices.DeleteFunc(note, func(part string) bool { return part == "" || part == r.Name })
		notes = append(notes, strings.Join(note, "; "))
	}
	p.text.WriteString("\n")
	for i, line := range tableLines(columns) {
		p.text.WriteString(WrappedText(line+"  ", append([]string{""}, notes...)[i]))
	}
}

func (p *textPage) comparedMetrics() (featured, others []comparedMetric) {
	seen, large := map[string]bool{}, map[string]bool{}
	for _, r := range p.all.Scenarios {
		r.Layout.markLargeFamilies(large)
	}
	var candidates []comparisonCandidate
	for i, r := range p.all.Scenarios {
		if i == 0 || r.Layout != p.all.Scenarios[i-1].Layout {
			candidates = p.all.comparisonCandidates(r.Layout, large)
		}
		for _, c := range candidates {
			if seen[c.metric.key] {
				continue
			}
			if c.featured {
				featured, seen[c.metric.key] = append(featured, c.metric), true
			} else if value, _ := r.summariesOf(c.index); math.Abs(value.mean()) > 0 {
				others, seen[c.metric.key] = append(others, c.metric), true
			}
		}
	}
	return featured, others
}

// comparisonCandidate is a metric that a comparison shows if it is featured, and may show if it is not 0.
type comparisonCandidate struct {
	metric   comparedMetric
	index    int
	featured bool
}

// comparisonCandidates are in the order of the layout. Of large families they are only those that flags name.
func (x *ExperimentResults) comparisonCandidates(l *SheetLayout, large map[string]bool) (candidates []comparisonCandidate) {
	targets := x.targetIndexes(l)
	for e := range l.entries {
		headline := -1
		repeatsUtilization := e.shape == occupancyShape && e.owner.kind == "resource"
		if e.shape != histogramShape && !repeatsUtilization && !large[e.owner.name] {
			headline = e.headlineIndex()
		}
		for i := range e.size() {
			index := e.first + i
			named := slices.Contains(targets, index)
			if named || index == headline {
				candidates = append(candidates, comparisonCandidate{comparedMetric{e.keys()[i], e}, index, named || e.owner.kind == "output"})
			}
		}
	}
	return candidates
}

func (l *SheetLayout) markLargeFamilies(large map[string]bool) {
	for _, run := range l.runs {
		owner := run.entries[0].owner
		if owner.member+run.members > mostMembersShown {
			large[owner.name] = true
		}
	}
}

// comparedFigures spells a metric of one scenario, and its difference from the first.
func (p *textPage) comparedFigures(r *ScenarioResults, m comparedMetric) (centre, margin, change, changeMargin string) {
	i := r.Layout.IndexOf(m.key)
	if i < 0 {
		return noFigure, "", "", ""
	}
	spell := func(s metricSummary) (string, string) { return p.headlineFigures(m.entry, p.all.estimate(s)) }
	value, difference := r.summariesOf(i)
	p.results = r
	centre, margin = spell(value)
	if first := p.all.Scenarios[0]; difference.count > 0 {
		if first.observations < r.observations {
			p.results = first
		}
		change, changeMargin = spell(difference)
	}
	return centre, margin, change, changeMargin
}

func (p *textPage) writeMetricTable(m comparedMetric) {
	columns := []tableColumn{{}, {heading: "mean", figures: true}, {}, {heading: "difference", figures: true}, {}, {}}
	for _, r := range p.all.Scenarios {
		centre, margin, change, changeMargin := p.comparedFigures(r, m)
		for i, cell := range []string{"  " + r.Name, centre, margin, change, changeMargin, p.verdict(r, m.key)} {
			columns[i].cells = append(columns[i].cells, cell)
		}
	}
	p.text.WriteString("\n" + WrappedText("", strings.TrimSuffix(m.key+": "+m.entry.owner.description, ": ")))
	p.writeLines(tableLines(columns))
}

// verdict says on which side of zero the interval of a difference lies.
func (p *textPage) verdict(r *ScenarioResults, key string) string {
	i := r.Layout.IndexOf(key)
	if i < 0 {
		return ""
	}
	_, difference := r.summariesOf(i)
	switch d := p.all.estimate(difference); {
	case d.n < 2:
		return ""
	case d.mean > d.halfWidth:
		return "higher"
	case d.mean < -d.halfWidth:
		return "lower"
	case d.halfWidth == 0:
		return "the same"
	}
	return "no clear difference"
}

// writeSideBySide starts another table when the page is full.
func (p *textPage) writeSideBySide(metrics []comparedMetric) {
	labels := tableColumn{heading: "Other statistics"}
	for _, m := range metrics {
		labels.cells = append(labels.cells, "  "+m.key, "    difference")
	}
	columns := []tableColumn{labels}
	for _, r := range p.all.Scenarios {
		next := tableColumn{heading: r.Name}
		for _, m := range metrics {
			centre, margin, change, changeMargin := p.comparedFigures(r, m)
			next.cells = append(next.cells, centre+" "+margin, change+" "+changeMargin)
		}
		if len(columns) > 1 && textWidth(tableLines(append(columns, next))[0]) > pageWidth {
			p.writeLines(append([]string{""}, tableLines(columns)...))
			columns = columns[:1]
		}
		columns = append(columns, next)
	}
	p.writeLines(append([]string{""}, tableLines(columns)...))
}

func (p *textPage) writeLines(lines []string) {
	for _, line := range lines {
		p.text.WriteString(WrappedText(line, ""))
	}
}
