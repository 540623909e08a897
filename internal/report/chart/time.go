package chart

import (
	"html/template"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desgen/desgen/internal/report/trace"
)

// Timeline is the horizontal axis of a chart over time.
type Timeline struct {
	Label       string
	Warmup, End float64
}

// shadeWarmup goes under the data.
func (t Timeline) shadeWarmup(c painter) {
	if t.Warmup > 0 {
		c.box(paleGrey, c.x(0), c.Min.Y, c.x(min(t.Warmup, t.End)), c.Max.Y)
	}
}

// markWarmup goes over the data.
func (t Timeline) markWarmup(c painter) {
	if t.Warmup <= 0 || t.Warmup > t.End {
		return
	}
	const words = "end of warm-up"
	at := c.x(t.Warmup)
	c.StrokeLine2(draw.LineStyle{Color: Vermilion, Width: 1.5, Dashes: []vg.Length{4, 3}}, at, c.Min.Y, at, c.Max.Y+14)
	if width := lettering().Width(words); at+width+5 > c.Max.X {
		at -= width + 10
	}
	c.write(words, at+5, c.Max.Y+9)
}

// headroom is for the words of markWarmup.
func (t Timeline) headroom() vg.Length {
	if t.Warmup > 0 && t.Warmup <= t.End {
		return 14
	}
	return 0
}

// Level draws a value over time: as steps if it is exact, and else as its mean within a band from low to high.
func Level(level *trace.Level, over Timeline, width vg.Length) template.HTML {
	p := newPlot(over.Label)
	scale{high: over.End, marks: marksAcross(width), tight: true}.apply(&p.X)
	low, high := level.Range()
	whole := !slices.ContainsFunc(level.Stretches, func(s trace.Stretch) bool { return s.Low != math.Trunc(s.Low) || s.High != math.Trunc(s.High) })
	scale{low: min(low, 0), high: max(high, 0), marks: 5, whole: whole}.apply(&p.Y)
	p.Add(layer(over.shadeWarmup), gridLines(false), layer(func(c painter) {
		var top, bottom, means []vg.Point
		for _, s := range level.Stretches {
			from, to := c.x(s.From), c.x(s.To)
			top = append(top, vg.Point{X: from, Y: c.y(s.High)}, vg.Point{X: to, Y: c.y(s.High)})
			bottom = append(bottom, vg.Point{X: from, Y: c.y(s.Low)}, vg.Point{X: to, Y: c.y(s.Low)})
			if s.Low == s.High || to-from > 10 {
				means = append(means, vg.Point{X: from, Y: c.y(s.Mean)}, vg.Point{X: to, Y: c.y(s.Mean)})
			} else {
				means = append(means, vg.Point{X: (from + to) / 2, Y: c.y(s.Mean)})
			}
		}
		if !level.IsExact() {
			slices.Reverse(bottom)
			band := slices.Concat(top, bottom)
			c.FillPolygon(paleBlue, band)
			c.StrokeLines(draw.LineStyle{Color: Sky, Width: 0.4}, band) // so that a brief peak shows
		}
		c.StrokeLines(draw.LineStyle{Color: Blue, Width: 1.2}, means)
	}), layer(over.markWarmup))
	return render(p, width, 170, 8, over.headroom())
}

// Chronogram draws a lane for each process or entity. Queueing is thinner, so that it does not rest on colour alone.
func Chronogram(lanes []*trace.Lane, colours map[trace.Doing]color.RGBA, over Timeline, width vg.Length) template.HTML {
	p := newPlot(over.Label)
	scale{high: over.End, marks: marksAcross(width), tight: true}.apply(&p.X)
	var names []string
	for _, lane := range lanes {
		names = append(names, lane.Who)
	}
	nameRows(&p.Y, names, width)
	p.Add(gridLines(true), layer(func(c painter) {
		for i, lane := range lanes {
			y := c.y(float64(-i))
			for _, s := range lane.Spans {
				half := vg.Length(6)
				if s.Verb == trace.Queues || s.Verb == trace.Waits {
					half = 3
				}
				c.box(colours[s.Doing], c.x(s.From), y-half, max(c.x(s.To), c.x(s.From)+0.5), y+half)
			}
		}
	}), layer(over.markWarmup))
	return render(p, width, vg.Length(50+17*len(lanes)), 8, over.headroom())
}
