package differential

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

// essential lines keep a model within what the reference knows.
var essential = regexp.MustCompile(`until = \d+$|sampling|fuel = fuel`)

// pieces lists the stretches of lines that could be cut out of a model, the largest first: blocks, and single lines.
func pieces(lines []string) (spans [][2]int) {
	var open []int
	for i, line := range lines {
		switch {
		case strings.HasSuffix(line, "{"):
			open = append(open, i)
		case strings.TrimSpace(line) == "}":
			spans, open = append(spans, [2]int{open[len(open)-1], i + 1}), open[:len(open)-1]
		case !essential.MatchString(line):
			spans = append(spans, [2]int{i, i + 1})
		}
	}
	slices.SortStableFunc(spans, func(a, b [2]int) int { return b[1] - b[0] - (a[1] - a[0]) })
	return spans
}

func without(lines []string, spans [][2]int) string {
	var kept []string
	for i, line := range lines {
		if !slices.ContainsFunc(spans, func(span [2]int) bool { return span[0] <= i && i < span[1] }) {
			kept = append(kept, line)
		}
	}
	return strings.Join(kept, "\n") + "\n"
}

// stillFailing returns the models that are sound but whose simulators are not, with the index of each.
func stillFailing(t *testing.T, sources []string) map[int]*trial {
	var trials []*trial
	indexes := map[*trial]int{}
	for i, source := range sources {
		if c := newTrial(t, "reduced", source); c.model != nil && c.model.Until != nil && c.interpret() {
			trials, indexes[c] = append(trials, c), i
		}
	}
	if err := simulate(t, trials, nil); err != nil {
		t.Fatal(err)
	}
	failing := map[int]*trial{}
	for _, c := range trials {
		if c.fault() != "" {
			failing[indexes[c]] = c
		}
	}
	return failing
}

// reduce cuts a failing model down. A build costs more than a model, so it tries many cuts in each.
func reduce(t *testing.T, c *trial) *trial {
	const cutsAtOnce = 40
	for tried := 0; ; {
		lines := strings.Split(strings.TrimSpace(c.source), "\n")
		spans := pieces(lines)
		if tried >= len(spans) {
			return c
		}
		spans = spans[tried:min(tried+cutsAtOnce, len(spans))]
		var sources []string
		for _, span := range spans {
			sources = append(sources, without(lines, [][2]int{span}))
		}
		failing := stillFailing(t, sources)
		var harmless [][2]int
		sources = nil
		for i, span := range spans {
			if failing[i] != nil {
				harmless = append(harmless, span)
				sources = append(sources, without(lines, harmless))
			}
		}
		tried += len(spans) - len(harmless)
		if sources != nil {
			failing = stillFailing(t, sources)
			for i := range sources {
				if failing[i] != nil {
					c = failing[i]
				}
			}
		}
	}
}
