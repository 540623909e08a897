package report

import (
	"cmp"
	"fmt"
	"html/template"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/desgen/desgen/internal/report/chart"
	"github.com/desgen/desgen/internal/report/trace"
	"github.com/desgen/desgen/runtime"
)

const (
	mostRows   = 20
	mostOthers = 60
)

// comparison is one statistic in all the scenarios.
type comparison struct {
	Key, Title, Description, Note string
	Chart                         figure
	Rows                          []comparedRow
}

type comparedRow struct {
	Scenario          string
	Best              bool
	Value, Difference runtime.Figure
	Verdict           string
	number            int
}

type scenarioNote struct{ Name, Replications, Params, Description, Standing string }

func (p *page) addComparisons() {
	if len(p.scenarios) == 1 {
		p.leaveOut("Scenarios compared", "there is one scenario. Add -sweep name=a,b,c or scenario blocks.")
		return
	}
	p.Comparisons.Note = fmt.Sprintf("A dot is an average, and its line the %s confidence interval. Differences are from %s, "+
		"over the same random numbers, so one can be clear even where two lines overlap. Among many intervals, some will miss.",
		p.Confidence, p.scenarios[0].Name)
	featured, others := p.featured()
	for _, s := range featured {
		p.Comparisons.Items = append(p.Comparisons.Items, p.charted(s))
	}
	if len(p.scenarios) <= mostInFull {
		for _, s := range others[:min(len(others), mostOthers)] {
			p.Others = append(p.Others, p.compare(s))
		}
	}
	if len(p.scenarios) <= mostRows {
		p.listScenarios()
	}
}

func (p *page) listScenarios() {
	for i, s := range p.scenarios {
		note := scenarioNote{Name: s.Name, Replications: count(s.Replications), Description: s.Description}
		if params := p.Figures.OwnParams(i); params != s.Name {
			note.Params = params
		}
		if s.Dropped {
			note.Standing = "dropped"
		} else if p.isBest(i) {
			note.Standing = "best"
		}
		p.Scenarios = append(p.Scenarios, note)
	}
}

func (p *page) isBest(scenario int) bool {
	return p.scenarios[scenario].Leads && len(p.Figures.SelectionGoal().Contenders) == 1
}

func (p *page) compare(s runtime.Statistic) comparison {
	c := comparison{Key: s.Key, Title: titleOf(s), Description: s.Description}
	if unit := unitOf(s, p.TimeUnit); unit != "" {
		c.Title += " (" + unit + ")"
	}
	for i, scenario := range p.scenarios {
		value, difference, verdict := p.Figures.Compared(i, s)
		c.Rows = append(c.Rows, comparedRow{scenario.Name, p.isBest(i), value, difference, verdict, i})
	}
	return c
}

func (p *page) charted(s runtime.Statistic) comparison {
	c := p.compare(s)
	if len(c.Rows) > mostRows {
		c.Chart = overview(c)
		c.Rows = extremes(c.Rows, mostRows/2, func(r comparedRow) float64 { return r.Value.Mean },
			func(r comparedRow) bool { return r.number == 0 || r.number == p.lead })
		c.Note = fmt.Sprintf("The chart has the averages of all %s scenarios in their order, with a band for those that share a place. "+
			"The table has the first, and the lowest and highest; -format json has them all.", count(len(p.scenarios)))
		return c
	}
	var estimates []chart.Estimate
	for _, row := range c.Rows {
		e := chart.Estimate{Name: row.Scenario, Figure: row.Value, Colour: chart.Blue}
		if row.Best {
			e.Colour = chart.Green
		}
		estimates = append(estimates, e)
	}
	c.Chart = newFigure(c.Title, "", chart.Half, func(width vg.Length) template.HTML {
		return chart.Intervals(estimates, unitOf(s, p.TimeUnit), isShare(s), width)
	})
	return c
}

// overview draws too many scenarios to name as if each were a unit of time.
func overview(c comparison) figure {
	means := trace.NewLevel(c.Key)
	for i, row := range c.Rows {
		means.Change(float64(i), row.Value.Mean)
	}
	over := chart.Timeline{Label: "scenario", End: float64(len(c.Rows))}
	means.HoldUntil(over.End)
	return newFigure(c.Title, "", chart.Half, func(width vg.Length) template.HTML { return chart.Level(means, over, width) })
}

// extremes keeps, in their order, about so many of the lowest and highest rows, and those that must stay.
func extremes[Row comparedRow | chart.Estimate](rows []Row, most int, value func(Row) float64, stays func(Row) bool) (kept []Row) {
	var ranked []int
	for i, row := range rows {
		if !math.IsNaN(value(row)) {
			ranked = append(ranked, i)
		}
	}
	slices.SortStableFunc(ranked, func(a, b int) int { return cmp.Compare(value(rows[a]), value(rows[b])) })
	if len(ranked) > most {
		ranked = slices.Delete(ranked, most/2, len(ranked)-most/2)
	}
	for i, row := range rows {
		if stays(row) || slices.Contains(ranked, i) {
			kept = append(kept, row)
		}
	}
	return kept
}
