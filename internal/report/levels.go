package report

import (
	"cmp"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/desgen/desgen/internal/report/chart"
	"github.com/desgen/desgen/internal/report/trace"
	"github.com/desgen/desgen/runtime"
)

const (
	mostLevels = 16
	// mostMembers is how many of a family are drawn: those with the highest peaks.
	mostMembers = 3

	howToTrace = "there is no trace. Run with -trace FILE.csv and name that file too, or use desgen run -report."
)

func (p *page) timeline(end float64) chart.Timeline {
	return chart.Timeline{Label: strings.TrimSuffix("time in "+p.TimeUnit, " in "), Warmup: p.Warmup, End: end}
}

// tracedRun warns that a chart of a trace is no average.
func (p *page) tracedRun() string {
	if p.FirstScenario != "" {
		return "This is a single run, of " + p.FirstScenario + "; others differ by chance."
	}
	return "This is a single run; others differ by chance."
}

func (p *page) addLevels(traced *trace.Summary) {
	const title = "Levels over time"
	if traced == nil {
		p.leaveOut(title, howToTrace)
		return
	}
	over := p.timeline(max(traced.End, p.End))
	var levels []*trace.Level
	for _, level := range traced.Levels {
		level.HoldUntil(over.End)
		if len(level.Stretches) > 0 {
			levels = append(levels, level)
		}
	}
	if levels == nil {
		p.leaveOut(title, "the trace has no level that lasts. A resource, a list or a state that is a number gives one.")
		return
	}
	changing := slices.DeleteFunc(slices.Clone(levels), func(l *trace.Level) bool { low, high := l.Range(); return low == high })
	if len(changing) == 0 {
		changing = levels
	}
	drawn := worthDrawing(changing)
	p.Levels.Note = p.tracedRun()
	if slices.ContainsFunc(drawn, func(l *trace.Level) bool { return !l.IsExact() }) {
		p.Levels.Note += " Where changes are too many to draw, the line is their average and the pale band runs from lowest to highest, so no peak is lost."
	}
	if p.Warmup > 0 {
		p.Levels.Note += fmt.Sprintf(" The shaded warm-up, until %s, is left out of all figures.", strings.TrimSpace(runtime.FigureText(p.Warmup, 6)+" "+p.TimeUnit))
	}
	if len(drawn) < len(levels) {
		p.Levels.Note += fmt.Sprintf(" These are %d of the %s levels in the trace, without those that never change, and of a family the members with the highest peaks.", len(drawn), count(len(levels)))
	}
	known := statisticsByKey(p.statistics)
	for _, level := range drawn {
		note := "Peak " + runtime.FigureText(peakOf(level), 6) + "."
		if description := known[level.Name+".mean"].Description; description != "" {
			note = strings.TrimSuffix(description, ".") + ". " + note
		}
		p.Levels.Items = append(p.Levels.Items, newFigure(levelTitle(level.Name), note, chart.Wide, func(width vg.Length) template.HTML {
			return chart.Level(level, over, width)
		}))
	}
}

func peakOf(level *trace.Level) float64 {
	_, high := level.Range()
	return high
}

// worthDrawing puts queues first, since they are what a reader looks for, and families last.
func worthDrawing(levels []*trace.Level) []*trace.Level {
	byPeak := slices.Clone(levels)
	slices.SortStableFunc(byPeak, func(a, b *trace.Level) int { return cmp.Compare(peakOf(b), peakOf(a)) })
	members, wanted := map[string]int{}, map[*trace.Level]bool{}
	for _, level := range byPeak {
		name, rest, _ := strings.Cut(level.Name, "[")
		_, part, _ := strings.Cut(rest, "]")
		members[name+part]++
		wanted[level] = members[name+part] <= mostMembers
	}
	drawn := slices.DeleteFunc(slices.Clone(levels), func(l *trace.Level) bool { return !wanted[l] })
	rank := func(l *trace.Level) int {
		switch _, part, _ := strings.Cut(l.Name, "."); {
		case strings.Contains(l.Name, "["):
			return 3
		case part == "queue" || part == "length":
			return 0
		case part == "population":
			return 2
		}
		return 1
	}
	slices.SortStableFunc(drawn, func(a, b *trace.Level) int { return rank(a) - rank(b) })
	return drawn[:min(len(drawn), mostLevels)]
}
