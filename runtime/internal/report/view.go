package report

import (
	"math"
	"slices"
	"strings"
)

// ResultsView gives another kind of report the figures of the text report, spelled alike.
type ResultsView struct{ all *ExperimentResults }

// ViewResults needs every scenario to have a replication.
func ViewResults(x *ExperimentResults) ResultsView { return ResultsView{x} }

// ViewedScenario is a scenario.
type ViewedScenario struct {
	Name, Description string
	Replications      int64
	Dropped, Leads    bool // in a selection
}

// ViewedStatistic is a metric: the mean or only value of a statistic, or one that a flag names.
type ViewedStatistic struct {
	Key, Kind, Name, Part, Description string
	Member                             int    // -1 outside a family
	Field                              string // such as mean or occupancy; empty for an only value
	Featured                           bool   // it is an output, or a flag names it
	Main                               bool   // it is featured, or it is not 0 and in no large family
	entry                              sheetEntry
}

// ViewedFigure is a mean with its interval. What has no value is NaN, and has no Margin.
type ViewedFigure struct {
	Mean, HalfWidth float64
	Centre, Margin  string
}

// ViewedTable is the statistics of one kind of declaration.
type ViewedTable struct {
	Title    string
	Headings []string // of the rows' Details
	Rows     []ViewedRow
}

// ViewedRow is a line of a ViewedTable.
type ViewedRow struct {
	Depth                       int
	Label, Note, Centre, Margin string
	Details                     []string
}

// ViewedHistogram is a histogram without its empty ends.
type ViewedHistogram struct {
	Name, Description, Of string
	OfLevel               bool
	Labels                []string
	Weights               []ViewedFigure
}

func (v ResultsView) page(scenario int) *textPage {
	return &textPage{all: v.all, results: v.all.Scenarios[scenario], timeUnit: PrintableText(v.all.TimeUnit)}
}

// HeadingFacts say what was run and what was decided.
func (v ResultsView) HeadingFacts() []HeadingFact { return v.page(0).headingFacts() }

// ConfidenceText spells the level of the intervals, and says what they are over.
func (v ResultsView) ConfidenceText() (level, over string) {
	return percentText(v.all.Confidence), v.all.observationsName()
}

// SelectionGoal is nil without a selection.
func (v ResultsView) SelectionGoal() *SelectionOutcome { return v.all.Selection }

// ScenarioList has the scenarios in their order.
func (v ResultsView) ScenarioList() []ViewedScenario {
	list := make([]ViewedScenario, len(v.all.Scenarios))
	for i, r := range v.all.Scenarios {
		list[i] = ViewedScenario{Name: r.Name, Description: r.Description, Replications: r.replications}
		if s := v.all.Selection; s != nil {
			list[i].Dropped, list[i].Leads = !slices.Contains(s.Contenders, i), s.Leader == i
		}
	}
	return list
}

// OwnParams spells the params of a scenario that not all the others share.
func (v ResultsView) OwnParams(scenario int) string {
	return v.page(scenario).paramsText(v.all.Scenarios[scenario], false)
}

// StatisticList has a scenario's statistics but for histograms, in the order of their declarations.
func (v ResultsView) StatisticList(scenario int) (list []ViewedStatistic) {
	featured, others := v.page(scenario).comparedMetrics()
	isFeatured := map[string]bool{} // has the main ones
	for i, m := range slices.Concat(featured, others) {
		isFeatured[m.key] = i < len(featured)
	}
	for e := range v.all.Scenarios[scenario].Layout.entries {
		for i, key := range e.keys() {
			featured, main := isFeatured[key]
			if main || e.first+i == e.headlineIndex() && e.shape != histogramShape {
				field := strings.TrimPrefix(key[len(e.stem()):], ".")
				list = append(list, ViewedStatistic{key, e.owner.kind, e.owner.name, e.part, e.owner.description, e.owner.member, field, featured, main, e})
			}
		}
	}
	return list
}

// Compared gives a statistic in a scenario, its paired difference from the first, and what that shows.
func (v ResultsView) Compared(scenario int, s ViewedStatistic) (value, difference ViewedFigure, verdict string) {
	p := v.page(scenario)
	r := p.results
	value.Mean, value.HalfWidth = math.NaN(), math.NaN()
	difference = value
	value.Centre, value.Margin, difference.Centre, difference.Margin = p.comparedFigures(r, comparedMetric{s.Key, s.entry})
	if i := r.Layout.IndexOf(s.Key); i >= 0 {
		own, paired := r.summariesOf(i)
		e := v.all.estimate(own)
		value.Mean, value.HalfWidth = e.mean, e.halfWidth
		if scenario > 0 {
			e = v.all.estimate(paired)
			difference.Mean, difference.HalfWidth = e.mean, e.halfWidth
		}
	}
	return value, difference, p.verdict(r, s.Key)
}

// StatisticTables are those that the text report gives of a scenario that runs alone.
func (v ResultsView) StatisticTables(scenario int) (tables []ViewedTable) {
	p := v.page(scenario)
	for _, group := range statisticGroups() {
		rows := p.statisticRows(group.kind)
		table := ViewedTable{Title: group.title, Headings: slices.DeleteFunc(detailHeadings(), func(heading string) bool {
			return !slices.ContainsFunc(rows, func(row statisticRow) bool { return row.details[heading] != "" })
		})}
		for _, row := range rows {
			label := strings.TrimLeft(row.label, " ")
			viewed := ViewedRow{(len(row.label)-len(label))/2 - 1, label, row.note, row.centre, row.margin, nil}
			for _, heading := range table.Headings {
				viewed.Details = append(viewed.Details, row.details[heading])
			}
			table.Rows = append(table.Rows, viewed)
		}
		if rows != nil {
			tables = append(tables, table)
		}
	}
	return tables
}

// HistogramList has the bars of the text report.
func (v ResultsView) HistogramList(scenario int) (list []ViewedHistogram) {
	p := v.page(scenario)
	for e := range p.results.Layout.entries {
		if e.shape != histogramShape || len(e.edges) == 0 {
			continue
		}
		h := ViewedHistogram{Name: e.owner.label(), Description: e.owner.description, Of: e.of, OfLevel: e.ofLevel}
		for _, bar := range p.histogramBars(e) {
			centre, margin := p.headlineFigures(e, bar.weight)
			h.Labels, h.Weights = append(h.Labels, bar.label), append(h.Weights, ViewedFigure{bar.weight.mean, bar.weight.halfWidth, centre, margin})
		}
		list = append(list, h)
	}
	return list
}

// FigureText spells a number to so many digits, with commas between thousands.
func FigureText(x float64, digits int) string { return groupedFigure(x, digits) }
