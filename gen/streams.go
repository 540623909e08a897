package gen

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/plan"
)

var engines = map[string]string{
	"xoshiro256": "xoshiro", "mrg32k3a": "mrg32k3a", "lfsr113": "lfsr113", "marse_roberts": "marseRoberts", "lcg": "congruential",
}

func (g *generator) engineType() string {
	return commented("engine is the model's generator of random numbers.") + "type engine = " + engines[g.Model.Generator.Name]
}

// seeding is Go for a seeding of the model's generator.
func (g *generator) seeding(fields ...string) string {
	if g.Model.Inverse {
		fields = append(slices.DeleteFunc(fields, func(field string) bool { return strings.HasPrefix(field, "Inverse:") }), "Inverse: true")
	}
	if lcg := g.Model.Generator; lcg.Name == "lcg" {
		fields = append(fields, "Multiplier: "+strconv.FormatUint(lcg.Multiplier, 10),
			"Increment: "+strconv.FormatUint(lcg.Increment, 10), "Modulus: "+strconv.FormatUint(lcg.Modulus, 10))
	}
	return "seeding{" + strings.Join(fields, ", ") + "}"
}

// drawnStreams returns one site for each stream that is drawn from, and those of the sequences.
func (g *generator) drawnStreams() (streams, sequences []*plan.Stream) {
	numbered := map[int64]bool{}
	for _, s := range g.SortedStreams() {
		switch {
		case !g.drawn[s] || s.Number > 0 && numbered[s.Number]:
		case s.Name == "sequence":
			sequences = append(sequences, s)
		default:
			streams, numbered[s.Number] = append(streams, s), true
		}
	}
	return streams, sequences
}

// streamFields has no column of types, which one long name would shift.
func (g *generator) streamFields() []string {
	streams, sequences := g.drawnStreams()
	byType := map[string][]string{}
	for _, s := range append(streams, sequences...) {
		goType := cmp.Or(onlyIf(s.Name == "sequence", "cursor"), onlyIf(s.DrawsAhead, "exponentialStream"), "stream")
		byType[goType] = append(byType[goType], strings.TrimPrefix(g.stream(s.Site), "s."))
	}
	group := func(heading, goType string) []string {
		if byType[goType] == nil {
			return nil
		}
		return fieldGroup(heading, []string{strings.Join(slices.Sorted(slices.Values(byType[goType])), ",\n") + " " + goType})
	}
	return slices.Concat(group("the streams of exponentials", "exponentialStream"),
		group("the "+onlyIf(byType["exponentialStream"] != nil, "other ")+"streams of random numbers", "stream"),
		group("how far each sequence has come", "cursor"))
}

func (g *generator) openStreams(b *body) {
	streams, sequences := g.drawnStreams()
	if len(streams) > 0 {
		b.do("from := " + g.seeding("Seed: plan.Seed", "Replication: plan.Replication", "Inverse: plan.Inverse", "Antithetic: plan.Antithetic"))
	}
	for _, uses := range runsOf(streams, func(a, b *plan.Stream) bool { return a.Number+b.Number == 0 && a.Block == b.Block && a.Name == b.Name }) {
		first := uses[0]
		block, name := strconv.Quote(first.Block), strconv.Quote(first.Name)
		switch {
		case first.Number > 0:
			b.do(call(g.stream(first.Site)+".OpenNumbered", "from", strconv.FormatInt(first.Number, 10)))
		case len(uses) == 1:
			b.do(call(g.stream(first.Site)+".OpenNamed", "from", block, name, strconv.FormatInt(first.Use, 10)))
		default:
			inOrder := slices.Repeat([]string{"nil"}, int(uses[len(uses)-1].Use)+1)
			for _, use := range uses {
				inOrder[use.Use] = "&" + g.stream(use.Site)
			}
			b.do(call("openEach", "from", block, name, rows("[]namedStream", inOrder...)))
		}
	}
	for _, s := range sequences {
		b.do(g.stream(s.Site) + " = 0")
	}
}

// warnOfOverruns is for the generators whose streams are short.
func (g *generator) warnOfOverruns(b *body) {
	if !g.HasShortStreams() {
		return
	}
	streams, _ := g.drawnStreams()
	for _, s := range streams {
		stream := g.stream(s.Site)
		b.guard("warning := "+stream+`.Overrun(); warning != ""`, call("sheet.Warn", b.place(strings.TrimPrefix(stream, "s."), s.At), "warning"))
	}
}
