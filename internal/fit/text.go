package fit

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/desgen/desgen/internal/fit/distribution"
)

func (r *distributionReport) writeText(text *strings.Builder) {
	r.writeTitle(text, r.noun())
	if len(r.Ranking) == 0 && r.Choice != nil {
		paragraph(text, "They are all the same, so there is nothing to fit:")
		fmt.Fprintf(text, "\n  %s = %s\n", r.setting(), *r.Choice)
		return
	}
	fmt.Fprintf(text, "mean %s, sd %s, from %s to %s\n", figure(r.Mean), figure(r.SD), figure(r.Min), figure(r.Max))
	switch {
	case r.eitherWay && r.As == asDiscrete:
		paragraph(text, "They are taken as counts. If they are rounded times, use -as continuous.")
	case r.eitherWay:
		paragraph(text, "They are taken as rounded continuous values, which suits them far better than counts. "+
			"For an int, pass the draw to round, or use -as discrete.")
	}
	r.writeRanking(text)
	r.writeWarnings(text)
	r.writeAdvice(text)
}

func (r *distributionReport) writeRanking(text *strings.Builder) {
	rows := []string{"distribution\tmean\tsd\tΔAIC\tKS\tfits"}
	if r.As == asDiscrete {
		rows[0] = "distribution\tmean\tsd\tΔAIC\tKS\tχ² (df)\tfits"
	}
	for _, fit := range r.Ranking {
		cells := []string{
			fit.Expression, figure(fit.Mean), figure(fit.SD),
			fmt.Sprintf("%.1f", fit.AIC-r.Ranking[0].AIC), fmt.Sprintf("%.3f", fit.KS),
		}
		if fit.Family == "discrete" && len(fit.Expression) > 48 {
			cells[0] = "discrete(…)"
		}
		if fit.ChiSquare != nil {
			cells = append(cells, fmt.Sprintf("%.1f (%d)", *fit.ChiSquare, fit.DegreesOfFreedom))
		} else if r.As == asDiscrete {
			cells = append(cells, "-")
		}
		rows = append(rows, strings.Join(append(cells, verdict(fit)), "\t"))
	}
	writeTable(text, rows)
}

func verdict(fit distribution.Fit) string {
	switch {
	case !fit.Acceptable:
		return "no"
	case fit.GoesNegative:
		return "yes, but can be negative"
	}
	return "yes"
}

func (r *distributionReport) writeAdvice(text *strings.Builder) {
	if r.Choice != nil {
		where := ""
		if r.setting() == "duration" {
			where = `, for an activity (a wait has "for" in place of "duration")`
		}
		paragraph(text, "The simplest of the best fits"+where+":")
		line := *r.Choice
		if strings.HasPrefix(line, "bernoulli") && r.kind != bools {
			line += " # a bool; for 1 or 0, add ? 1 : 0"
		}
		fmt.Fprintf(text, "\n  %s = %s\n", r.setting(), line)
		return
	}
	name := r.name
	if r.Gaps {
		name = "gap"
		paragraph(text, "No family fits. Replay the times with a source's from and at; or save the gaps as a column, "+
			"and draw from it as an input:")
	} else {
		paragraph(text, "No family fits. Declare the file as an input, and draw from the data itself:")
	}
	rows := []string{fmt.Sprintf("%s = empirical(data[*].%s)\t# only values that were seen", r.setting(), name)}
	if r.As == asContinuous || r.eitherWay {
		rows = append(rows, fmt.Sprintf("%s = interpolated(data[*].%s)\t# also those between them", r.setting(), name))
	}
	writeTable(text, rows)
}

// setting is the likeliest place in a model for the draw.
func (r *distributionReport) setting() string {
	switch {
	case r.Gaps:
		return "every"
	case r.Unit != "" || r.As == asContinuous && r.Min >= 0:
		return "duration"
	}
	return "value"
}

func (r *rateReport) writeText(text *strings.Builder) {
	r.writeTitle(text, "arrivals")
	rows := []string{"from\tarrivals\ttime observed\trate"}
	for period, rate := range r.Rate {
		rows = append(rows, fmt.Sprintf("%s\t%d\t%s\t%s", r.label(period), r.Counts[period], figure(r.Exposures[period]), figure(rate)))
	}
	writeTable(text, rows)
	r.writeWarnings(text)

	start := "time 0 of the file"
	if r.Start != "" {
		start = r.label(0) + ", as at " + r.Start
	}
	paragraph(text, fmt.Sprintf("For a source. Model time 0 is %s, and the table repeats every %s.",
		start, r.withUnit(r.Durations*float64(len(r.Rate)))))
	text.WriteString("\n  rate = [\n")
	for line := range slices.Chunk(r.Rate, 8) {
		fmt.Fprintf(text, "    %s,\n", figures(line))
	}
	fmt.Fprintf(text, "  ]\n  durations = %s\n", distribution.Literal(r.Durations))
}

// label says when a period starts.
func (r *rateReport) label(period int) string {
	if r.Start == "" {
		return distribution.Literal(distribution.Significant(float64(period)*r.Durations, 10))
	}
	layout := "15:04"
	if _, wholeMinutes := wholeRatio(r.calendar.Period, 60); !wholeMinutes {
		layout = time.TimeOnly
	}
	if r.cycle() > secondsInDay {
		layout = "Mon " + layout
	}
	return time.Unix(r.start.Unix()+int64(float64(period)*r.calendar.Period), 0).UTC().Format(layout)
}

func (h *heading) writeTitle(text *strings.Builder, noun string) {
	fmt.Fprintf(text, "%s, column %s: %d %s", h.File, h.Column, h.Size, noun)
	if h.Unit != "" {
		text.WriteString(", with time in " + h.Unit)
	}
	text.WriteString("\n")
}

func (h *heading) writeWarnings(text *strings.Builder) {
	for _, warning := range h.Warnings {
		paragraph(text, "warning: "+warning)
	}
}

func (h *heading) withUnit(length float64) string {
	return strings.TrimSpace(distribution.Literal(distribution.Significant(length, 10)) + " " + h.Unit)
}

// paragraph gives each sentence a line.
func paragraph(text *strings.Builder, words string) {
	text.WriteString("\n" + strings.ReplaceAll(words, ". ", ".\n") + "\n")
}

func writeTable(text *strings.Builder, rows []string) {
	table := tabwriter.NewWriter(text, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "\n  %s\n", strings.Join(rows, "\n  "))
	_ = table.Flush() // a Builder cannot fail
}

// figure keeps four digits, and all of those before the point.
func figure(value float64) string {
	if size := math.Abs(value); size >= 1e4 && size < 1e15 {
		return distribution.Literal(math.Round(value))
	}
	return distribution.Literal(distribution.Significant(value, 4))
}

func figures(values []float64) string {
	written := make([]string, len(values))
	for i, value := range values {
		written[i] = figure(value)
	}
	return strings.Join(written, ", ")
}
