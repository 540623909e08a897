package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/desgen/desgen/runtime"
)

const (
	mostFeatured = 24
	// mostInstead is how many statistics stand in for outputs.
	mostInstead = 6
)

// card is one of the figures that lead the page.
type card struct {
	Key, Title, Description, Unit, Range string
	runtime.Figure
}

// choice is what a selection found.
type choice struct{ Label, Scenario, Text string }

// featured gives the outputs and the metrics that flags name, or else the main statistics, and then the others.
func (p *page) featured() (featured, others []runtime.Statistic) {
	for _, s := range p.statistics {
		if s.Featured {
			featured = append(featured, s)
		} else if s.Main {
			others = append(others, s)
		}
	}
	if !slices.ContainsFunc(featured, func(s runtime.Statistic) bool { return s.Kind == "output" }) {
		slices.SortStableFunc(others, func(a, b runtime.Statistic) int {
			return cmp.Or(cmp.Compare(a.Member, b.Member), cmp.Compare(interest(a), interest(b)))
		})
		instead := min(mostInstead, len(others))
		featured, others = append(featured, others[:instead]...), others[instead:]
	}
	room := min(mostFeatured, len(featured))
	return featured[:room], slices.Concat(featured[room:], others)
}

// interest ranks a statistic, from 0 for what a reader asks first.
func interest(s runtime.Statistic) int {
	for rank, is := range []bool{
		s.Part == "wait", s.Kind == "tally", isShare(s), s.Part == "transit", s.Part == "timeouts" || s.Part == "refused",
		s.Part == "queue" || s.Part == "length", s.Kind == "counter", s.Field == "mean",
	} {
		if is {
			return rank
		}
	}
	return math.MaxInt
}

func (p *page) addHeadline() {
	featured, _ := p.featured()
	hasIntervals := false
	for _, s := range featured {
		value, _, _ := p.Figures.Compared(p.lead, s)
		hasIntervals = hasIntervals || !math.IsNaN(value.HalfWidth)
		p.Headline.Items = append(p.Headline.Items, card{s.Key, titleOf(s), s.Description, unitOf(s, p.TimeUnit), rangeOf(value), value})
	}
	switch name := p.scenarios[p.lead].Name; {
	case p.Choice != nil:
		p.Headline.Note = "These are for " + name + ". "
	case len(p.scenarios) > 1:
		p.Headline.Note = fmt.Sprintf("These are for %s, the first of %s scenarios. ", name, count(len(p.scenarios)))
	}
	if hasIntervals {
		p.Headline.Note += fmt.Sprintf("Each is an average over the %s. With %s confidence, the model's true average lies in the range beneath it.", p.Over, p.Confidence)
	} else {
		p.Headline.Note += "There are too few runs to say how much of this is chance. Run with -reps 10 or more to get confidence intervals."
	}
	if !slices.ContainsFunc(featured, func(s runtime.Statistic) bool { return s.Kind == "output" }) {
		p.leaveOut("Outputs", "the model has none, so its main statistics lead the page. Add output blocks to choose what does.")
	}
}

func (p *page) addChoice() {
	goal := p.Figures.SelectionGoal()
	if goal == nil {
		return
	}
	extreme := "lowest"
	if goal.Maximise {
		extreme = "highest"
	}
	metric, name := "“"+titleOf(statisticsByKey(p.statistics)[goal.Metric])+"”", p.scenarios[p.lead].Name
	if len(goal.Contenders) > 1 {
		p.Choice = &choice{"No choice yet; in the lead", name,
			fmt.Sprintf("%s scenarios may still be the %s on %s.", count(len(goal.Contenders)), extreme, metric)}
		return
	}
	p.Choice = &choice{"Best of " + count(len(p.scenarios)) + " scenarios", name,
		fmt.Sprintf("With a probability of at least %s, it is the %s on %s, or within %s of that.",
			p.Confidence, extreme, metric, runtime.FigureText(goal.Indifference, 12))}
}
