package report

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// pageWidth is the width at which prose wraps.
const pageWidth = 100

// tableColumn is a heading over cells. Figures line up at their decimal points,
// and other cells at their left.
type tableColumn struct {
	heading string
	figures bool
	cells   []string
}

// padded returns the heading and then the cells, all of one width.
func (c tableColumn) padded() []string {
	before, after := 0, 0
	for _, cell := range c.cells {
		whole := c.wholeWidth(cell)
		before, after = max(before, whole), max(after, textWidth(cell)-whole)
	}
	width := max(before+after, textWidth(c.heading))
	indent := 0
	if c.figures {
		// The heading ends over the first decimals, so that it stays near short figures.
		before = width - after
		indent = max(0, before+min(after, 2)-textWidth(c.heading))
	}
	lines := []string{padText(strings.Repeat(" ", indent)+c.heading, width)}
	for _, cell := range c.cells {
		lines = append(lines, padText(strings.Repeat(" ", before-c.wholeWidth(cell))+cell, width))
	}
	return lines
}

// wholeWidth is how much of a cell comes before the point at which cells line up.
func (c tableColumn) wholeWidth(cell string) int {
	if !c.figures {
		return 0
	}
	return len(cell) - len(strings.TrimLeft(cell, "-,0123456789"))
}

// tableLines sets columns side by side: a line of headings, then one for each
// row, all of one width. A column that is wholly blank takes no room.
func tableLines(columns []tableColumn) []string {
	rows := make([][]string, 1+len(columns[0].cells))
	for _, c := range columns {
		if cells := c.padded(); cells[0] != "" {
			for i, cell := range cells {
				rows[i] = append(rows[i], cell)
			}
		}
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = strings.Join(row, "  ")
	}
	return lines
}

func textWidth(s string) int { return utf8.RuneCountInString(s) }

func padText(s string, width int) string {
	return s + strings.Repeat(" ", max(0, width-textWidth(s)))
}

// PrintableText replaces control characters, which would break a line or steer a terminal.
func PrintableText(s string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsControl(c) || unicode.Is(unicode.Bidi_Control, c) {
			return ' '
		}
		return c
	}, s)
}

// WrappedText is lead followed by prose, in lines that fit the page. Lines after
// the first are indented as far as lead reaches.
func WrappedText(lead, prose string) string {
	var lines []string
	line, gap := lead, ""
	for _, word := range strings.Fields(PrintableText(prose)) {
		if gap != "" && textWidth(line)+1+textWidth(word) > pageWidth {
			lines = append(lines, line)
			line, gap = padText("", textWidth(lead)), ""
		}
		line, gap = line+gap+word, " "
	}
	return strings.Join(append(lines, strings.TrimRight(line, " ")), "\n") + "\n"
}
