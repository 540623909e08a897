package harness

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/plan"
)

var engines = map[string]string{
	"xoshiro256": "xoshiro", "mrg32k3a": "mrg32k3a", "lfsr113": "lfsr113", "marse_roberts": "marseRoberts", "lcg": "congruential",
}

func engineType(g *emit.Generator) string {
	return Commented("engine is the model's generator of random numbers.") + "type engine = " + engines[g.Model.Generator.Name]
}

// seeding is Go for a seeding of the model's generator.
func seeding(g *emit.Generator, fields ...string) string {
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
func drawnStreams(g *emit.Generator) (streams, sequences []*plan.Stream) {
	numbered := map[int64]bool{}
	for _, s := range g.SortedStreams() {
		switch {
		case !g.Drawn[s] || s.Number > 0 && numbered[s.Number]:
		case s.Name == "sequence":
			sequences = append(sequences, s)
		default:
			streams, numbered[s.Number] = append(streams, s), true
		}
	}
	return streams, sequences
}

// StreamFields has no column of types, which one long name would shift.
func StreamFields(g *emit.Generator) []string {
	streams, sequences := drawnStreams(g)
	byType := map[string][]string{}
	for _, s := range append(streams, sequences...) {
		goType := cmp.Or(OnlyIf(s.Name == "sequence", "cursor"), OnlyIf(s.DrawsAhead, "exponentialStream"), "stream")
		byType[goType] = append(byType[goType], strings.TrimPrefix(g.Stream(s.Site), "s."))
	}
	group := func(heading, goType string) []string {
		if byType[goType] == nil {
			return nil
		}
		return emit.FieldGroup(heading, []string{strings.Join(slices.Sorted(slices.Values(byType[goType])), ",\n") + " " + goType})
	}
	return slices.Concat(group("the streams of exponentials", "exponentialStream"),
		group("the "+OnlyIf(byType["exponentialStream"] != nil, "other ")+"streams of random numbers", "stream"),
		group("how far each sequence has come", "cursor"))
}

func openStreams(g *emit.Generator, b *emit.Body) {
	streams, sequences := drawnStreams(g)
	if len(streams) > 0 {
		b.Do("from := " + seeding(g, "Seed: plan.Seed", "Replication: plan.Replication", "Inverse: plan.Inverse", "Antithetic: plan.Antithetic"))
	}
	for _, uses := range RunsOf(streams, func(a, b *plan.Stream) bool { return a.Number+b.Number == 0 && a.Block == b.Block && a.Name == b.Name }) {
		first := uses[0]
		block, name := strconv.Quote(first.Block), strconv.Quote(first.Name)
		switch {
		case first.Number > 0:
			b.Do(Call(g.Stream(first.Site)+".OpenNumbered", "from", strconv.FormatInt(first.Number, 10)))
		case len(uses) == 1:
			b.Do(Call(g.Stream(first.Site)+".OpenNamed", "from", block, name, strconv.FormatInt(first.Use, 10)))
		default:
			inOrder := slices.Repeat([]string{"nil"}, int(uses[len(uses)-1].Use)+1)
			for _, use := range uses {
				inOrder[use.Use] = "&" + g.Stream(use.Site)
			}
			b.Do(Call("openEach", "from", block, name, Rows("[]namedStream", inOrder...)))
		}
	}
	for _, s := range sequences {
		b.Do(g.Stream(s.Site) + " = 0")
	}
}

// warnOfOverruns is for the generators whose streams are short.
func warnOfOverruns(g *emit.Generator, b *emit.Body) {
	if !g.HasShortStreams() {
		return
	}
	streams, _ := drawnStreams(g)
	for _, s := range streams {
		stream := g.Stream(s.Site)
		b.Guard("warning := "+stream+`.Overrun(); warning != ""`, Call("sheet.Warn", b.Place(strings.TrimPrefix(stream, "s."), s.At), "warning"))
	}
}
