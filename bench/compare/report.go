package main

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// report is everything that a comparison prints.
type report struct {
	processor  string
	contenders []contender
	skipped    []string
	rounds     int
	rows       []row
}

func (r report) write(out io.Writer) {
	fmt.Fprintf(out, "Nanoseconds of processor time for each customer or event, without set-up; median of %d.\n", r.rounds)
	fmt.Fprint(out, "In brackets, the time over desgen's: above 1, desgen is faster.\n\n")
	r.writeTable(out, []string{"desgen / baseline", "the same, with set-up"}, timeCells)

	fmt.Fprint(out, `
Slower programs run fewer customers or events, as below. Set-up is the time of a run with only one (starting, filling
the event list and exiting), and is subtracted for every program alike. Every full run's answers agreed with theory.

`)
	r.writeTable(out, nil, sizeCells)

	fmt.Fprintf(out, "\n- Processor: %s\n", r.processor)
	for _, c := range r.contenders {
		fmt.Fprintf(out, "- %s: %s\n", c.name, c.version)
	}
	for _, reason := range r.skipped {
		fmt.Fprintf(out, "- Skipped: %s\n", reason)
	}
}

func (r report) writeTable(out io.Writer, lastHeadings []string, cells func(row) []string) {
	writeLine := func(line []string) { fmt.Fprintf(out, "| %s |\n", strings.Join(line, " | ")) }
	labels := []string{"workload", "unit"}
	var headings []string
	for _, c := range r.contenders {
		headings = append(headings, c.name)
	}
	headings = append(headings, lastHeadings...)
	writeLine(slices.Concat(labels, headings))
	writeLine(slices.Concat(slices.Repeat([]string{"---"}, len(labels)), slices.Repeat([]string{"---:"}, len(headings))))
	for _, measured := range r.rows {
		writeLine(append([]string{measured.workload.name, measured.workload.problem.unit()}, cells(measured)...))
	}
}

func timeCells(r row) []string {
	ours, baseline := r.samples[desgenColumn], r.samples[baselineColumn]
	var cells []string
	for column, samples := range r.samples {
		cell := threeFigures(medianTime(samples))
		if column != desgenColumn {
			cell += fmt.Sprintf(" (%s×)", threeFigures(medianRatio(samples, ours, sample.nanosecondsEach)))
		}
		cells = append(cells, cell)
	}
	return append(cells,
		threeFigures(medianRatio(ours, baseline, sample.nanosecondsEach)),
		threeFigures(medianRatio(ours, baseline, sample.wholeSeconds)))
}

func sizeCells(r row) []string {
	var cells []string
	for _, samples := range r.samples {
		cells = append(cells, fmt.Sprintf("%g million", float64(samples[0].size)/1e6))
	}
	return cells
}

// threeFigures rounds to about three significant figures, but keeps every digit before the point.
func threeFigures(x float64) string {
	decimals := 2
	switch {
	case x >= 100:
		decimals = 0
	case x >= 10:
		decimals = 1
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}
