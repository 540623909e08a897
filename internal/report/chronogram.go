package report

import (
	"fmt"
	"html/template"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/desgen/desgen/internal/report/chart"
	"github.com/desgen/desgen/internal/report/trace"
)

type chronogram struct {
	Chart  figure
	Legend []legendEntry
}

type legendEntry struct {
	Colour, Text string
	Thin         bool
}

func (p *page) addChronogram(traced *trace.Summary) {
	const title = "Who waited when"
	switch {
	case traced == nil:
		p.leaveOut(title, howToTrace)
	case traced.Chronogram != nil && traced.Chronogram.Crowded && len(traced.Chronogram.Lanes) == 0:
		p.leaveOut(title, "the run starts with too many to follow. Run a smaller case.")
	case traced.Chronogram == nil || len(traced.Chronogram.Lanes) == 0:
		p.leaveOut(title, "nobody in the trace waits. It needs processes, or entities that wait in delays or are passed to events.")
	default:
		c := traced.Chronogram
		colours, legend := colourDoings(c.Lanes)
		p.Chronogram.Note = "The start of the run, with a row for each of the first to come. " + p.tracedRun()
		p.Chronogram.Items = []chronogram{{newFigure(title, "", chart.Wide, func(width vg.Length) template.HTML {
			return chart.Chronogram(c.Lanes, colours, p.timeline(c.End), width)
		}), legend}}
	}
}

// colourDoings gives queues warm colours and service cool ones. What comes too late for its own shares the last.
func colourDoings(lanes []*trace.Lane) (map[trace.Doing]color.RGBA, []legendEntry) {
	colours := map[trace.Doing]color.RGBA{}
	var legend []legendEntry
	for _, group := range []struct {
		verbs   []trace.Verb
		palette []color.RGBA
		thin    bool
	}{
		{[]trace.Verb{trace.Queues}, []color.RGBA{chart.Orange, chart.Vermilion, chart.Ink}, true},
		{[]trace.Verb{trace.Holds, trace.Until}, []color.RGBA{chart.Blue, chart.Green, chart.Sky, chart.Purple, chart.Grey}, false},
		{[]trace.Verb{trace.Waits}, []color.RGBA{chart.Grey}, true},
	} {
		used := 0
		for _, lane := range lanes {
			for _, span := range lane.Spans {
				if _, known := colours[span.Doing]; known || !slices.Contains(group.verbs, span.Verb) {
					continue
				}
				c := group.palette[min(used, len(group.palette)-1)]
				colours[span.Doing] = c
				if used < len(group.palette) {
					legend = append(legend, legendEntry{fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B), doingText(span.Doing), group.thin})
				} else if used == len(group.palette) {
					legend[len(legend)-1].Text += ", or another"
				}
				used++
			}
		}
	}
	return colours, legend
}

func doingText(d trace.Doing) string {
	return map[trace.Verb]string{
		trace.Queues: "in the queue: ", trace.Holds: "using: ", trace.Until: "busy until: ", trace.Waits: "other time",
	}[d.Verb] + plain(d.Object)
}
