package report

import (
	"html/template"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/desgen/desgen/internal/report/chart"
	"github.com/desgen/desgen/internal/report/trace"
	"github.com/desgen/desgen/runtime"
)

// page is what the template shows.
type page struct {
	*runtime.Experiment
	Title, Run string
	Alerts     []alert
	// Confidence is such as 95%, and Over such as replications.
	Confidence, Over string

	Choice      *choice
	Headline    section[card]
	Comparisons section[comparison]
	Others      []comparison
	Scenarios   []scenarioNote
	Histograms  section[histogram]
	Levels      section[figure]
	Utilisation section[figure]
	Chronogram  section[chronogram]
	Details     section[details]
	Settings    []setting
	Command     string
	// Absent says how to get each section that has no data.
	Absent []setting

	scenarios  []runtime.Scenario
	lead       int                 // the scenario that the page is mostly about
	statistics []runtime.Statistic // of that one
}

type section[T card | comparison | histogram | figure | chronogram | details] struct {
	Note  string
	Items []T
}

type alert struct{ Title, Text, Verbatim string }

type setting struct{ Label, Text string }

// figure is a chart, drawn for a desk and for a phone.
type figure struct {
	Title, Note  string
	Wide, Narrow template.HTML
}

func newFigure(title, note string, width vg.Length, draw func(vg.Length) template.HTML) figure {
	return figure{title, note, draw(width), draw(chart.Narrow)}
}

type details struct {
	Scenario string
	Number   int // of the scenario
}

// mostInFull is how many scenarios can each have all their statistics shown.
const mostInFull = 12

func newPage(x *runtime.Experiment, traced *trace.Summary) *page {
	p := &page{Experiment: x, Title: capitalised(plain(x.Model)), scenarios: x.Figures.ScenarioList()}
	p.Confidence, p.Over = p.Figures.ConfidenceText()
	p.lead = max(0, slices.IndexFunc(p.scenarios, func(s runtime.Scenario) bool { return s.Leads }))
	p.addAlerts()
	if len(p.scenarios) > 0 {
		p.statistics = p.Figures.StatisticList(p.lead)
		p.addChoice()
		p.addHeadline()
		p.addComparisons()
		p.addHistograms()
		p.addUtilisation()
		p.addDetails()
	}
	p.addLevels(traced)
	p.addChronogram(traced)
	p.addSettings()
	return p
}

func (p *page) leaveOut(what, how string) { p.Absent = append(p.Absent, setting{what, how}) }

func (p *page) addAlerts() {
	switch {
	case p.Failure != "":
		p.Alerts = append(p.Alerts, alert{"The run failed", "A replication ended in an error, so there are no figures to give.", p.Failure})
	case len(p.scenarios) == 0:
		p.Alerts = append(p.Alerts, alert{Title: "Not finished", Text: "There are no figures yet: " + p.Lack + "."})
	case p.Lack != "":
		p.Alerts = append(p.Alerts, alert{Title: "Not finished", Text: "These are the results so far: " + p.Lack + "."})
	}
	for _, warning := range p.Warnings {
		p.Alerts = append(p.Alerts, alert{Title: "Warning", Text: capitalised(warning) + "."})
	}
}

// shown picks the scenarios of a section that has room for so many: all, or else the leading one.
func (p *page) shown(room int) (scenarios []int, note string) {
	if len(p.scenarios) > max(1, room) {
		return []int{p.lead}, " This shows " + p.scenarios[p.lead].Name + "; run another scenario alone to see its own."
	}
	for i := range p.scenarios {
		scenarios = append(scenarios, i)
	}
	return scenarios, ""
}

// within adds a scenario's name to a title, if there are several.
func (p *page) within(title string, scenario int) string {
	if len(p.scenarios) == 1 {
		return title
	}
	return title + " · " + p.scenarios[scenario].Name
}

func (p *page) addDetails() {
	scenarios, note := p.shown(mostInFull)
	p.Details.Note = note
	for _, i := range scenarios {
		p.Details.Items = append(p.Details.Items, details{p.within("All statistics", i), i})
	}
}

func (p *page) addSettings() {
	if len(p.scenarios) > 0 {
		for _, fact := range p.Figures.HeadingFacts() {
			p.Settings = append(p.Settings, setting(fact))
			if fact.Label == "Run" {
				p.Run = capitalised(fact.Text) + "."
			}
		}
	}
	for _, input := range p.Inputs {
		p.Settings = append(p.Settings, setting{"Input", input.Name + ", from " + input.File + " (" + input.Data + ")"})
	}
	p.Settings = append(p.Settings, setting{"Model", p.Model + ", with the fingerprint " + p.Fingerprint})
	p.Command = "desgen run MODEL " + strings.Join(p.Flags, " ")
}

func statisticsByKey(list []runtime.Statistic) map[string]runtime.Statistic {
	byKey := map[string]runtime.Statistic{}
	for _, s := range list {
		byKey[s.Key] = s
	}
	return byKey
}
