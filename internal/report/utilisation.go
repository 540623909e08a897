package report

import (
	"fmt"
	"html/template"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/desgen/desgen/internal/report/chart"
	"github.com/desgen/desgen/runtime"
)

func (p *page) addUtilisation() {
	shares := slices.DeleteFunc(slices.Clone(p.statistics), func(s runtime.Statistic) bool {
		return !isShare(s) || s.Field == "occupancy" && s.Kind == "resource" // which repeats its utilization
	})
	if len(shares) == 0 {
		p.leaveOut("Utilisation", "nothing in the model has a capacity. Use a resource, or give a state or a list one.")
		return
	}
	scenarios, note := p.shown(mostRows / len(shares))
	p.Utilisation.Note = "The share of its capacity that each had in use, on average." + note
	var bars []chart.Estimate
	for _, s := range shares {
		for _, i := range scenarios {
			value, _, _ := p.Figures.Compared(i, s)
			bars = append(bars, chart.Estimate{Name: p.within(capitalised(ownerOf(s)), i), Figure: value, Colour: chart.Sky})
		}
	}
	if len(bars) > mostRows {
		p.Utilisation.Note += fmt.Sprintf(" Of %s, these are the %d least and the %[2]d most used.", count(len(bars)), mostRows/2)
		bars = extremes(bars, mostRows, func(e chart.Estimate) float64 { return e.Mean }, func(chart.Estimate) bool { return false })
	}
	p.Utilisation.Items = []figure{newFigure("Utilisation", "", chart.Wide, func(width vg.Length) template.HTML { return chart.Shares(bars, width) })}
}
