package report

import (
	"cmp"
	"fmt"
	"html/template"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/desgen/desgen/internal/report/chart"
	"github.com/desgen/desgen/runtime"
)

const mostHistograms = 24

type histogram struct {
	Chart  figure
	Weight string // what the bins' figures are
	Bins   []chart.Estimate
}

func (p *page) addHistograms() {
	each := len(p.HistogramList(p.lead))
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
			if all := p.HistogramList(i); nth < len(all) {
				p.Histograms.Items = append(p.Histograms.Items, p.drawHistogram(all[nth], i))
			}
		}
	}
}

var binWords = strings.NewReplacer("[", "", ", ", "–", ")", "")

func (p *page) drawHistogram(h runtime.Histogram, scenario int) histogram {
	title := p.within(capitalised(plain(h.Name)), scenario)
	if len(h.Labels) == 0 {
		return histogram{Chart: figure{Title: title, Note: "Nothing was recorded in " + h.Of + "."}}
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
	return drawn
}
