package chart

import (
	"html/template"
	"image/color"
	"math"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/desgen/desgen/runtime"
)

// Estimate is a named figure.
type Estimate struct {
	Name string
	runtime.Figure
	Colour color.Color
}

// ends are those of the interval, or both the mean if there is none.
func (e Estimate) ends() (low, high float64) {
	if !isFinite(e.HalfWidth) {
		return e.Mean, e.Mean
	}
	return e.Mean - e.HalfWidth, e.Mean + e.HalfWidth
}

func namesAndRange(estimates []Estimate) (names []string, low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, e := range estimates {
		names = append(names, e.Name)
		if isFinite(e.Mean) {
			from, to := e.ends()
			low, high = min(low, from), max(high, to)
		}
	}
	return names, low, high
}

func (p painter) whiskers(stroke color.Color, from, to, y vg.Length) {
	if to > from {
		p.line(stroke, 1.5, from, y, to, y)
		p.line(stroke, 1.5, from, y-4, from, y+4)
		p.line(stroke, 1.5, to, y-4, to, y+4)
	}
}

// eachRow draws the estimates that have a value.
func eachRow(estimates []Estimate, paint func(p painter, e Estimate, y vg.Length)) layer {
	return func(p painter) {
		for i, e := range estimates {
			if isFinite(e.Mean) {
				paint(p, e, p.y(float64(-i)))
			}
		}
	}
}

// Intervals draws a dot for each mean, on a line that spans its interval.
func Intervals(estimates []Estimate, unit string, isShare bool, width vg.Length) template.HTML {
	p := newPlot(unit)
	names, low, high := namesAndRange(estimates)
	nameRows(&p.Y, names, width)
	factor, across := 1.0, scale{marks: marksAcross(width)}
	if isShare {
		factor, across.suffix = 100, "%"
	}
	across.low, across.high = low*factor, high*factor
	across.apply(&p.X)
	p.Add(gridLines(true), eachRow(estimates, func(c painter, e Estimate, y vg.Length) {
		from, to := e.ends()
		c.whiskers(e.Colour, c.x(from*factor), c.x(to*factor), y)
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: e.Colour, Radius: 4, Shape: draw.CircleGlyph{}}, vg.Point{X: c.x(e.Mean * factor), Y: y})
	}))
	return render(p, width, vg.Length(45+30*len(estimates)), 8, 0)
}

// Shares draws a bar for each share of 1, with its interval, and its figure on the right.
func Shares(estimates []Estimate, width vg.Length) template.HTML {
	p := newPlot("")
	names, _, high := namesAndRange(estimates)
	nameRows(&p.Y, names, width)
	var margin vg.Length
	figure := func(e Estimate) string { return strings.TrimSpace(e.Centre + " " + e.Margin) }
	highest := 1.0
	for _, e := range estimates {
		margin = max(margin, lettering().Width(figure(e))+12)
		if e.Mean > highest {
			highest = high
		}
	}
	scale{high: 100 * highest, marks: max(2, marksAcross(width)/2), suffix: "%"}.apply(&p.X)
	p.Add(gridLines(true), eachRow(estimates, func(c painter, e Estimate, y vg.Length) {
		at := func(share float64) vg.Length { return c.x(min(max(100*share, p.X.Min), p.X.Max)) }
		from, to := e.ends()
		c.box(e.Colour, at(0), y-9, at(e.Mean), y+9)
		c.whiskers(Ink, at(from), at(to), y)
		c.write(figure(e), c.Max.X+10, y)
	}))
	return render(p, width, vg.Length(28+30*len(estimates)), min(margin, width/3), 0)
}

// Histogram draws a column for each bin, with its interval.
func Histogram(bins []Estimate, xLabel, yLabel string, width vg.Length) template.HTML {
	p := newPlot(xLabel)
	p.Y.Label.Text, p.Y.Label.Padding = shorten(yLabel, 30), 4
	names, _, high := namesAndRange(bins)
	scale{high: high, marks: 5}.apply(&p.Y)
	var widest vg.Length
	for _, name := range names {
		widest = max(widest, lettering().Width(name)+10)
	}
	var ticks plot.ConstantTicks
	for i := 0; i < len(names); i += int(math.Ceil(float64(widest) * float64(len(names)) / float64(width-80))) {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: shorten(names[i], 30)})
	}
	p.X.Min, p.X.Max, p.X.Tick.Marker = -0.5, float64(len(bins))-0.5, ticks
	p.Add(gridLines(false), layer(func(c painter) {
		for i, e := range bins {
			if at := float64(i); isFinite(e.Mean) {
				low, high := e.ends()
				c.box(e.Colour, c.x(at-0.45), c.y(0), c.x(at+0.45), c.y(e.Mean))
				c.line(Ink, 1.2, c.x(at), c.y(max(0, low)), c.x(at), c.y(high))
			}
		}
	}))
	return render(p, width, 230, 8, 0)
}
