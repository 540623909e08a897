package chart

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/desgen/desgen/runtime"
)

// drawable keeps the difference of two values finite.
func drawable(x float64) float64 { return min(max(x, -1e300), 1e300) }

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// scale is how an axis of numbers is marked.
type scale struct {
	low, high float64
	marks     int  // about how many
	whole     bool // only at whole numbers
	tight     bool // it ends at high, and not at the next mark
	suffix    string
}

func (s scale) apply(axis *plot.Axis) {
	low, high := drawable(s.low), drawable(s.high)
	switch size := max(math.Abs(low), math.Abs(high)); {
	case !(low <= high) || size < 1e-300:
		low, high = 0, 1
	case high-low < size*1e-9:
		low, high = low-size/10, high+size/10
	}
	step := roundStep((high - low) / float64(s.marks))
	if s.whole {
		step = max(step, 1)
	}
	first, last := math.Floor(low/step), math.Ceil(high/step)
	axis.Min, axis.Max = first*step, last*step
	if s.tight {
		axis.Max, last = high, math.Floor(high/step+1e-9)
	}
	var ticks plot.ConstantTicks
	for i := first; i <= last; i++ {
		ticks = append(ticks, plot.Tick{Value: min(i*step, axis.Max), Label: runtime.FigureText(i*step, 12) + s.suffix})
	}
	axis.Tick.Marker = ticks
}

// roundStep is the least of 1, 2 and 5 times a power of ten that reaches least.
func roundStep(least float64) float64 {
	for power := -320; ; power++ {
		for _, digit := range []float64{1, 2, 5} {
			if step := digit * math.Pow10(power); step >= least {
				return step
			}
		}
	}
}

// marksAcross is how many numbers fit under a chart.
func marksAcross(width vg.Length) int { return int(width / 85) }

// nameRows labels rows from the top. Row i is at -i.
func nameRows(axis *plot.Axis, names []string, width vg.Length) {
	var ticks plot.ConstantTicks
	for i, name := range names {
		ticks = append(ticks, plot.Tick{Value: float64(-i), Label: shorten(name, int(min(width/15, 40)))})
	}
	axis.Min, axis.Max, axis.Tick.Marker = 0.4-float64(len(names)), 0.6, ticks
}

func gridLines(vertical bool) *plotter.Grid {
	grid := plotter.NewGrid()
	grid.Horizontal.Width, grid.Vertical.Width = 1, 1
	grid.Horizontal.Color, grid.Vertical.Color = paleGrey, nil
	if vertical {
		grid.Horizontal.Color, grid.Vertical.Color = nil, paleGrey
	}
	return grid
}
