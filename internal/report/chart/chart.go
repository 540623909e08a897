// Package chart draws the charts of a report with gonum/plot, as SVG for a web page.
package chart

import (
	"fmt"
	"html/template"
	"image/color"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// The widths that the page has room for, in CSS pixels. Each gets its own drawing, so that text keeps its size.
const (
	Narrow vg.Length = 340
	Half   vg.Length = 420
	Wide   vg.Length = 900
)

// Okabe and Ito's palette, whose colours stay apart in the common kinds of colour blindness.
var (
	Blue      = color.RGBA{0x00, 0x72, 0xb2, 0xff}
	Sky       = color.RGBA{0x56, 0xb4, 0xe9, 0xff}
	Green     = color.RGBA{0x00, 0x9e, 0x73, 0xff}
	Purple    = color.RGBA{0xcc, 0x79, 0xa7, 0xff}
	Orange    = color.RGBA{0xe6, 0x9f, 0x00, 0xff}
	Vermilion = color.RGBA{0xd5, 0x5e, 0x00, 0xff}
	Grey      = color.RGBA{0xb8, 0xbe, 0xc6, 0xff}
	Ink       = color.RGBA{0x2b, 0x33, 0x3d, 0xff}

	paleBlue = color.RGBA{0xc4, 0xe1, 0xf3, 0xff}
	paleGrey = color.RGBA{0xe9, 0xec, 0xef, 0xff}
)

// lettering has the metrics of Arial, which the page asks for.
func lettering() text.Style {
	return text.Style{Color: Ink, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: 12}, Handler: plot.DefaultTextHandler}
}

func newPlot(xLabel string) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = lettering().Font, lettering().Font
		axis.Label.TextStyle.Color, axis.Tick.Label.Color = Ink, Ink
		axis.Color, axis.Tick.Color, axis.Tick.Length, axis.Padding = Grey, Grey, 4, 0
	}
	p.Y.Width, p.Y.Tick.Width, p.Y.Padding = 0, 0, 4
	p.X.Label.Text, p.X.Label.Padding = shorten(xLabel, 50), 4
	return p
}

// painter draws in the units of the data.
type painter struct {
	draw.Canvas
	x, y func(float64) vg.Length
}

// layer is a plot.Plotter.
type layer func(painter)

func (l layer) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	l(painter{c, func(v float64) vg.Length { return x(drawable(v)) }, func(v float64) vg.Length { return y(drawable(v)) }})
}

func (p painter) box(fill color.Color, x0, y0, x1, y1 vg.Length) {
	p.FillPolygon(fill, []vg.Point{{X: x0, Y: y0}, {X: x1, Y: y0}, {X: x1, Y: y1}, {X: x0, Y: y1}})
}

func (p painter) line(stroke color.Color, width, x0, y0, x1, y1 vg.Length) {
	p.StrokeLine2(draw.LineStyle{Color: stroke, Width: width}, x0, y0, x1, y1)
}

// write starts text at x, centred on y.
func (p painter) write(words string, x, y vg.Length) {
	style := lettering()
	style.YAlign = draw.YCenter
	p.FillText(style, vg.Point{X: x, Y: y}, words)
}

// render leaves margins on the right and above. vgsvg escapes all text, so what it writes is safe in a page.
func render(p *plot.Plot, width, height, right, above vg.Length) template.HTML {
	canvas := &measuringCanvas{Canvas: vgsvg.New(width, height+above)}
	p.Draw(draw.Crop(draw.New(canvas), 2, -right, 2, -4-above))
	var svg strings.Builder
	_, _ = canvas.WriteTo(&svg) // a Builder cannot fail
	_, element, _ := strings.Cut(svg.String(), "<svg")
	// A browser that lacks the font must still keep each text to the room that it was given.
	pieces := strings.Split(element, "<text ")
	for i, width := range canvas.widths {
		pieces[i+1] = fmt.Sprintf(`textLength="%.1f" lengthAdjust="spacingAndGlyphs" %s`, width, pieces[i+1])
	}
	return template.HTML("<svg" + strings.Join(pieces, "<text "))
}

// measuringCanvas notes the width of each text.
type measuringCanvas struct {
	*vgsvg.Canvas
	widths []vg.Length
}

func (c *measuringCanvas) FillString(face font.Face, at vg.Point, words string) {
	c.widths = append(c.widths, face.Width(words))
	c.Canvas.FillString(face, at, words)
}

// shorten makes one line of at most so many characters. It keeps both ends, where names tend to differ.
func shorten(words string, most int) string {
	letters := []rune(strings.Map(func(c rune) rune {
		if unicode.IsControl(c) {
			return ' '
		}
		return c
	}, words))
	if len(letters) <= most {
		return string(letters)
	}
	return string(letters[:most/2]) + "…" + string(letters[len(letters)-(most-1)/2:])
}
