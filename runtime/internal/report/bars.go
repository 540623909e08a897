package report

import (
	"fmt"
	"math"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
)

const (
	mostHistogramBars = 40
	longestBar        = 40
)

type histogramBar struct {
	label  string
	weight metricEstimate
}

func (p *textPage) writeHistogram(e sheetEntry) {
	title := "Histogram " + e.owner.label()
	if e.owner.description != "" {
		title += ": "
	}
	p.text.WriteString("\n" + WrappedText(title, e.owner.description))
	bars := p.histogramBars(e)
	var total, tallest float64
	for _, bar := range bars {
		total, tallest = total+bar.weight.mean, max(tallest, bar.weight.mean)
	}
	if !(total > 0 && isFiniteFigure(total)) {
		p.text.WriteString("  Nothing was recorded in " + e.of + ".\n")
		return
	}
	columns := []tableColumn{{heading: e.of}, {heading: "count", figures: true}, {}, {heading: "share", figures: true}, {}}
	if e.ofLevel {
		columns[1].heading = "time"
		if p.timeUnit != "" {
			columns[1].heading = p.timeUnit
		}
	}
	for _, bar := range bars {
		centre, margin := p.headlineFigures(e, bar.weight)
		share := fmt.Sprintf("%.1f%%", 100*(bar.weight.mean/total))
		for i, cell := range []string{bar.label, centre, margin, share, barText(bar.weight.mean / tallest)} {
			columns[i].cells = append(columns[i].cells, cell)
		}
	}
	for _, line := range tableLines(columns) {
		p.text.WriteString(WrappedText("  "+line, ""))
	}
}

// histogramBars leaves out the empty bins at either end, and joins neighbours
// if too many remain.
func (p *textPage) histogramBars(e sheetEntry) []histogramBar {
	bins := len(e.edges) - 1
	bin := func(i int) metricEstimate { return p.estimate(e.first + 1 + i) }
	edge := func(i int) string { return fault.FloatText(e.edges[i] + 0) }
	from, to := 0, bins
	for from < to && bin(from).mean == 0 {
		from++
	}
	for from < to && bin(to-1).mean == 0 {
		to--
	}

	var bars []histogramBar
	if under := bin(-1); under.mean > 0 {
		bars = append(bars, histogramBar{"< " + edge(0), under})
	}
	step := (to - from + mostHistogramBars - 1) / mostHistogramBars
	for i := from; i < to; i += step {
		weight, end := bin(i), min(i+step, bins)
		for j := i + 1; j < end; j++ {
			weight.mean, weight.halfWidth = weight.mean+bin(j).mean, math.NaN()
		}
		bars = append(bars, histogramBar{"[" + edge(i) + ", " + edge(end) + ")", weight})
	}
	if over := bin(bins); over.mean > 0 {
		bars = append(bars, histogramBar{"≥ " + edge(bins), over})
	}
	return bars
}

// barText draws a share of the longest bar in eighths of a character, rounded
// up so that no weight is invisible.
func barText(share float64) string {
	eighths := int(math.Ceil(share * longestBar * 8))
	return strings.Repeat("█", eighths/8) + []string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8]
}
