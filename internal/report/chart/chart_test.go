package chart

import (
	"encoding/xml"
	"html/template"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/desgen/desgen/internal/report/trace"
	"github.com/desgen/desgen/runtime"
)

func TestAnyNumberAndAnyNameGiveSoundSVG(t *testing.T) {
	const name = `<text "a"&</svg>`
	for _, x := range []float64{0, -3, 5e-324, 1e-200, 1e15 + 2, math.MaxFloat64, -math.MaxFloat64, math.Inf(1), math.NaN()} {
		for _, halfWidth := range []float64{math.NaN(), 0, 1, math.MaxFloat64} {
			rows := []Estimate{{name, runtime.Figure{Mean: x, HalfWidth: halfWidth, Centre: "1"}, Blue}}
			level := trace.NewLevel("x")
			level.Change(0, x)
			level.HoldUntil(1)
			for i, svg := range []template.HTML{
				Intervals(rows, "", true, Half), Shares(rows, Half), Histogram(rows, "", "", Half), Level(level, Timeline{name, 2, 1}, Half),
			} {
				var parsed struct {
					Texts []string `xml:"g>text"`
				}
				if err := xml.Unmarshal([]byte(svg), &parsed); err != nil || !slices.Contains(parsed.Texts, name) {
					t.Errorf("chart %d of %g ± %g has the texts %q: %v", i, x, halfWidth, parsed.Texts, err)
				}
				if strings.Contains(string(svg), "NaN") || strings.Contains(string(svg), "Inf") {
					t.Errorf("chart %d of %g ± %g has a point that is nowhere", i, x, halfWidth)
				}
			}
		}
	}
}
