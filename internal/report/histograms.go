package report

import (
	"cmp"
	"fmt"
	"html/template"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/desgen/desgen/internal/report/chart"
)

const mostHistograms = 24

type histogram struct {
	Chart  figure
	Weight string // what the bins' figures are
	Bins   []chart.Estimate
}

func (p *page) addHistograms() {
	each := len(p.Figures.HistogramList(p.lead))
	if each == 0 {
		p.leaveOut("Distributions", "the model has no histogram block. Add one to see how a wait or a queue varies.")
		return
	}
	scenarios, note := p.shown(min(6, mostHistograms/each))
	p.Histograms.Note = "How often each range of values came up in one run, on average. A range includes its start but not its end." + note
	if each > mostHistograms {
		p.Histograms.Note += fmt.Sprintf(" These are the first %d of %s histograms.", mostHistograms, count(each))
	}
	for nth := range min(each, mostHistograms) {
		for _, i := range scenarios {
			p.addHistogram(i, nth)
		}
	}
}

var binWords = strings.NewReplacer("[", "", ", ", "–", ")", "")

func (p *page) addHistogram(scenario, nth int) {
	all := p.Figures.HistogramList(scenario)
	if nth >= len(all) {
		return
	}
	h := all[nth]
	title := p.within(capitalised(plain(h.Name)), scenario)
	if len(h.Labels) == 0 {
		p.Histograms.Items = append(p.Histograms.Items, histogram{Chart: figure{Title: title, Note: "Nothing was recorded in " + h.Of + "."}})
		return
	}
	drawn, across := histogram{Weight: "how many"}, levelTitle(h.Of)
	if h.OfLevel {
		drawn.Weight = cmp.Or(p.TimeUnit, "time")
	} else if p.TimeUnit != "" && (strings.HasSuffix(h.Of, ".wait") || strings.HasSuffix(h.Of, ".transit")) {
		across += " (" + p.TimeUnit + ")"
	}
	for i, label := range h.Labels {
		drawn.Bins = append(drawn.Bins, chart.Estimate{Name: binWords.Replace(label), Figure: h.Weights[i], Colour: chart.Sky})
	}
	drawn.Chart = newFigure(title, h.Description, chart.Half, func(width vg.Length) template.HTML {
		return chart.Histogram(drawn.Bins, across, drawn.Weight, width)
	})
	p.Histograms.Items = append(p.Histograms.Items, drawn)
}
