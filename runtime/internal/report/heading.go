package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// writeHeading says what was run and what was decided.
func (p *textPage) writeHeading() {
	x := p.all
	p.text.WriteString(WrappedText("", "Model "+x.Model))
	if x.Description != "" {
		p.text.WriteString(WrappedText("  ", x.Description))
	}
	p.text.WriteString("\n")
	for _, fact := range p.headingFacts() {
		p.text.WriteString(WrappedText(padText("  "+fact.Label, 11), fact.Text))
	}
}

// HeadingFact is a line of the heading. It has no label if it has that of the line before.
type HeadingFact struct{ Label, Text string }

func (p *textPage) headingFacts() (facts []HeadingFact) {
	x := p.all
	add := func(label string, texts ...string) {
		for _, text := range texts {
			if text != "" {
				facts, label = append(facts, HeadingFact{label, text}), ""
			}
		}
	}
	if x.Incomplete != "" {
		add("Partial", "the experiment was "+x.Incomplete+", so these are the results so far")
	}
	add("Run", p.runText())
	if r := p.results; len(x.Scenarios) == 1 && r.Name != "" {
		add("Case", strings.TrimSuffix(r.Name+": "+r.Description, ": "))
	}
	add("Params", p.paramsText(p.results, true))
	if w := x.Warmup; w != nil {
		add("Warm-up", p.warmupText(w))
	}
	add("Ended", p.endingTexts()...)
	add("Figures", p.figuresText())
	var targets []string
	for _, t := range x.Precision {
		outcome := "is"
		if !x.Meets(t) {
			outcome = "is NOT"
		}
		targets = append(targets, fmt.Sprintf("%s %s known to within ± %s", t.Metric, outcome, t.Text()))
	}
	add("Target", targets...)
	if s := x.Selection; s != nil {
		add("Best", p.selectionText(s))
	}
	return facts
}

func (p *textPage) runText() string {
	x := p.all
	var most int64
	even, oneWarmup := true, true
	for _, r := range x.Scenarios {
		most = max(most, r.replications)
		even, oneWarmup = even && r.replications == p.results.replications, oneWarmup && r.Warmup == p.results.Warmup
	}
	text := countText(most) + " replications"
	switch {
	case x.FirstReplication > 0 && most == 1:
		text = fmt.Sprintf("replication %d alone", x.FirstReplication)
	case most == 1:
		text = "1 replication"
	case !even:
		text = "up to " + text
	}
	if x.Paired {
		text += " in antithetic pairs"
	}
	if len(x.Scenarios) > 1 {
		text += " of each of " + countText(int64(len(x.Scenarios))) + " scenarios, with common random numbers"
	}
	text += fmt.Sprintf(", seed %d", x.Seed)
	if !oneWarmup {
		text += ", statistics from the end of each one's own warm-up"
	} else if p.results.Warmup > 0 {
		text += ", statistics from time " + p.moment(p.results.Warmup)
	}
	return text
}

// paramsText lists either the params that all scenarios share, or the others.
func (p *textPage) paramsText(r *ScenarioResults, shared bool) string {
	const longest = 60
	var settings []string
	for i, setting := range r.Params {
		if shared == slices.ContainsFunc(p.all.Scenarios, func(other *ScenarioResults) bool { return other.Params[i] != setting }) {
			continue
		}
		value := setting.Text
		if len(value) > longest {
			value = value[:longest-3] + "..."
		}
		settings = append(settings, setting.Name+"="+value)
	}
	return strings.Join(settings, ", ")
}

func (p *textPage) warmupText(w *WarmupFinding) string {
	text := fmt.Sprintf("%s, over %d pilot runs, ", w.Rule, w.Pilots)
	if w.Time == 0 {
		return text + "found nothing to cut"
	}
	text += "cut the first " + p.moment(w.Time) + ", for " + w.Statistic
	if len(p.all.Scenarios) > max(1, w.Scenario) {
		text += " with " + p.all.Scenarios[w.Scenario].Name
	}
	return text + "; no statistic that it judged needs more"
}

func (p *textPage) endingTexts() (texts []string) {
	for _, e := range p.all.endings {
		text := "at time " + p.moment(e.times.Mean())
		if e.times.Min() != e.times.Max() {
			text = "at times from " + groupedFigure(e.times.Min(), 6) + " to " + p.moment(e.times.Max())
		}
		if len(p.all.endings) > 1 {
			text = countText(e.times.Count()) + " of them " + text
		}
		texts = append(texts, text+", because "+e.why)
	}
	return texts
}

func (p *textPage) figuresText() string {
	x := p.all
	interval := ", ± half the width of a " + percentText(x.Confidence) + " confidence interval"
	switch {
	case x.Batches > 0:
		return "means over " + countText(p.results.observations) + " batches" + interval + "; counts and sums are those of one batch"
	case p.results.observations > 1:
		return "means over the " + x.observationsName() + interval
	case x.Paired:
		return "from too few pairs for confidence intervals"
	}
	return "from one replication; -reps 10 adds confidence intervals"
}

func (p *textPage) selectionText(s *SelectionOutcome) string {
	x, extreme := p.all, "lowest"
	if s.Maximise {
		extreme = "highest"
	}
	if len(s.Contenders) > 1 {
		return fmt.Sprintf("undecided: %d scenarios may still have the %s mean of %s; %s leads so far",
			len(s.Contenders), extreme, s.Metric, x.Scenarios[s.Leader].Name)
	}
	return fmt.Sprintf("%s: with a probability of at least %s, its mean of %s is the %s, or within %s of that (Kim and Nelson's procedure)",
		x.Scenarios[s.Leader].Name, percentText(x.Confidence), s.Metric, extreme, fault.FloatText(s.Indifference))
}

func (p *textPage) moment(now float64) string {
	return strings.TrimSpace(groupedFigure(now, 6) + " " + p.timeUnit)
}

func countText(n int64) string { return groupThousands(fault.IntText(n)) }

func percentText(share float64) string { return roundedFigure(100*share, 12) + "%" }
