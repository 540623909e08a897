package report

import (
	"fmt"
	"slices"
	"strings"
)

// mostMembersShown is the size of the largest family that gets rows for each member.
const mostMembersShown = 8

// statisticRow is a line in the table of one kind of declaration.
type statisticRow struct {
	label, note    string
	centre, margin string
	details        map[string]string // by the heading of their column
}

// statisticRows is the table of one kind of declaration.
func (p *textPage) statisticRows(kind string) (rows []statisticRow) {
	var entries []sheetEntry
	for e := range p.results.Layout.entries {
		if e.owner.kind == kind && e.shape != histogramShape {
			entries = append(entries, e)
		}
	}
	for len(entries) > 0 {
		end := 1
		for end < len(entries) && entries[end].owner.name == entries[0].owner.name {
			end++
		}
		if shown := p.worthShowing(entries[:end]); entries[end-1].owner.member >= mostMembersShown {
			rows = append(rows, p.familyRows(shown)...)
		} else {
			rows = append(rows, p.declarationRows(shown)...)
		}
		entries = entries[end:]
	}
	return rows
}

// worthShowing leaves out, of one declaration's entries, the counts of mishaps
// that befell no member, and an occupancy that would repeat a utilization.
func (p *textPage) worthShowing(entries []sheetEntry) []sheetEntry {
	neverHappened := map[string]bool{"timeouts": true, "refused": true, "preempted": true}
	for _, e := range entries {
		if p.headline(e).mean != 0 {
			delete(neverHappened, e.part)
		}
	}
	return slices.DeleteFunc(slices.Clone(entries), func(e sheetEntry) bool {
		return neverHappened[e.part] || e.shape == occupancyShape && e.owner.kind == "resource"
	})
}

// declarationRows has a row for each entry, under the name of its owner.
func (p *textPage) declarationRows(entries []sheetEntry) []statisticRow {
	var rows []statisticRow
	for i, e := range entries {
		row := p.entryRow("    "+p.partLabel(e), e)
		if i == 0 || e.owner != entries[i-1].owner {
			if p.partLabel(e) == "" {
				row.label = "  " + e.owner.label()
			} else {
				rows = append(rows, statisticRow{label: "  " + e.owner.label()})
			}
		}
		rows = append(rows, row)
	}
	rows[0].note = entries[0].owner.description
	return rows
}

// familyRows gives, for each statistic of a large family, the average over its
// members and the two members at the extremes.
func (p *textPage) familyRows(entries []sheetEntry) []statisticRow {
	owner := entries[len(entries)-1].owner
	rows := []statisticRow{{label: fmt.Sprintf("  %s[0..%d]", owner.name, owner.member), note: owner.description}}
	for _, part := range entries {
		if part.owner != entries[0].owner {
			break
		}
		var lowest, highest sheetEntry
		var total, count float64
		for _, e := range entries {
			if e.part != part.part || e.shape != part.shape || !isFiniteFigure(p.headline(e).mean) {
				continue
			}
			mean := p.headline(e).mean
			if count == 0 || mean < p.headline(lowest).mean {
				lowest = e
			}
			if count == 0 || mean > p.headline(highest).mean {
				highest = e
			}
			total, count = total+mean, count+1
		}
		average := statisticRow{label: "    " + strings.TrimPrefix(p.partLabel(part)+", average", ", ")}
		average.centre, _ = p.headlineFigures(part, metricEstimate{mean: total / count})
		rows = append(rows, average)
		if lowest.first != highest.first {
			rows = append(rows,
				p.entryRow(fmt.Sprintf("      lowest [%d]", lowest.owner.member), lowest),
				p.entryRow(fmt.Sprintf("      highest [%d]", highest.owner.member), highest))
		}
	}
	return rows
}

// partLabel tells an entry from the others of its owner. It is empty for one
// that can stand beside the owner's name.
func (p *textPage) partLabel(e sheetEntry) string {
	switch {
	case e.shape == occupancyShape:
		return "occupancy"
	case e.part == "count" && e.owner.kind == "rendezvous":
		return "groups"
	case e.shape == valueShape && e.part == "count":
		return ""
	case (e.part == "wait" || e.part == "transit") && p.timeUnit != "":
		return e.part + " (" + p.timeUnit + ")"
	}
	return e.part
}

// headline is the entry's mean, or its only value.
func (p *textPage) headline(e sheetEntry) metricEstimate {
	return p.estimate(e.headlineIndex())
}

func (p *textPage) headlineFigures(e sheetEntry, m metricEstimate) (centre, margin string) {
	digits, scale, sign := 4, 1.0, ""
	if e.owner.kind == "output" {
		digits = 6
	}
	if (e.shape == occupancyShape || e.part == "utilization") && isFiniteFigure(m.mean) {
		scale, sign = 100, "%"
	}
	centre, margin = intervalFigures(m.mean*scale, m.halfWidth*scale, digits)
	if margin != "" {
		margin = "± " + margin + sign
	}
	return centre + sign + p.star(m), margin
}

func (p *textPage) star(m metricEstimate) string {
	if m.n == 0 || m.n == p.results.observations {
		return ""
	}
	p.starred = true
	return "*"
}

func (p *textPage) entryRow(label string, e sheetEntry) statisticRow {
	row := statisticRow{label: label, details: map[string]string{}}
	row.centre, row.margin = p.headlineFigures(e, p.headline(e))
	for i, suffix := range e.suffixes() {
		if e.shape == levelShape || e.shape == observationsShape && (suffix != ".sum" || e.owner.kind == "tally") {
			m := p.estimate(e.first + i)
			row.details[suffix[1:]] = groupedFigure(m.mean, 3) + p.star(m)
		}
	}
	return row
}

func detailHeadings() []string { return []string{"sd", "min", "max", "final", "count", "sum"} }

func (p *textPage) writeRows(title string, rows []statisticRow) {
	columns := []tableColumn{{heading: title}, {figures: true}, {}}
	for _, row := range rows {
		for i, cell := range []string{row.label, row.centre, row.margin} {
			columns[i].cells = append(columns[i].cells, cell)
		}
	}
	for _, heading := range detailHeadings() {
		details := tableColumn{heading: heading, figures: true}
		for _, row := range rows {
			details.cells = append(details.cells, row.details[heading])
		}
		if strings.Join(details.cells, "") != "" {
			columns[1].heading = "mean"
			columns = append(columns, details)
		}
	}
	lines := tableLines(columns)
	p.text.WriteString("\n" + WrappedText(lines[0], ""))
	for i, row := range rows {
		const leastRoomForNotes = 30
		switch line := lines[i+1] + "  "; {
		case row.centre == "" && row.note != "":
			p.text.WriteString(WrappedText(row.label+": ", row.note))
		case row.note == "" || textWidth(line)+min(leastRoomForNotes, textWidth(row.note)) <= pageWidth:
			p.text.WriteString(WrappedText(line, row.note))
		default:
			p.text.WriteString(WrappedText(line, "") + WrappedText("      ", row.note))
		}
	}
}
