package plan

import (
	"fmt"
	"strings"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/ir"
)

// feature is a word that applies to something, or does not.
type feature struct {
	word    string
	applies bool
}

func wordsOf(features ...feature) string {
	var words []string
	for _, f := range features {
		if f.applies {
			words = append(words, f.word)
		}
	}
	if words == nil {
		return "plain"
	}
	return strings.Join(words, ", ")
}

// String has a line for each thing that was decided.
func (p *Plan) String() string {
	var text strings.Builder
	line := func(what string, features fmt.Stringer) { fmt.Fprintf(&text, "%s: %s\n", what, features) }
	for _, declaration := range p.Model.Declarations {
		what := declaration.Keyword() + " " + declaration.Header().Name
		switch d := declaration.(type) {
		case *ir.Resource:
			line(what, p.Resources[d])
		case *ir.List:
			line(what, p.Lists[d])
		case *ir.Routine:
			if d.IsProcess {
				line(what, p.Processes[d])
			}
		}
	}
	for _, w := range p.Watches {
		line("condition of "+w.Origin.Header().Name, w)
	}
	for _, lowered := range p.Program.Events {
		e := p.Events[lowered]
		line(p.Names.Of(names.Claim{Scope: names.Sim, Pattern: e.Pattern, Owner: e.Owner}), e)
	}
	line("calendar", &p.Calendar)
	return text.String()
}

func (r *Resource) String() string {
	return wordsOf(feature{"priorities", r.Priorities}, feature{"amounts", r.Amounts}, feature{"timeouts", r.Timeouts},
		feature{"released", r.Released}, feature{"varies", r.Varies}, feature{"evicts", r.Evicts}, feature{"recorded", r.Recorded},
		feature{"no claims", r.Plain},
		feature{"entangled", r.Entangled}, feature{"offered", r.Offered}, feature{"alike", r.Alike})
}

func (l *List) String() string {
	return wordsOf(feature{"ring", l.IsRing}, feature{"sealed", l.IsSealed}, feature{"ranked", l.IsRanked}, feature{"times out", l.TimesOut})
}

func (p *Process) String() string {
	return wordsOf(feature{"called", p.Called}, feature{"never started", !p.Started}, feature{"seizes", p.Seizes},
		feature{"wakes", p.Wakes}, feature{"abandoned", p.Abandoned})
}

func (w *Watch) String() string {
	features := []feature{{"no flag", !w.HasFlag}}
	if k := w.Parking; k != nil {
		for _, test := range k.Tests {
			features = append(features, feature{"by member", test.Family != nil}, feature{"by value", test.Equal != nil}, feature{"by level", test.Level != nil})
		}
		features = append(features, feature{"by owner", k.Owner != nil}, feature{"rescans", len(k.Rescan) > 0 || k.RescansAlways})
	}
	return wordsOf(features...)
}

func (e *Event) String() string {
	return wordsOf(feature{"notices", e.HasNotices}, feature{"slot", e.HasSlot}, feature{"cancelled", e.Cancelled}, feature{"ticket", e.HasTicket},
		feature{"prioritised", e.Prioritised}, feature{"wakes", e.Wakes}, feature{"forwards", e.Forwards})
}

func (c *Calendar) String() string {
	return wordsOf(feature{c.Form, true}, feature{"empty", c.AllSlotted}, feature{"cancels", c.Cancels}, feature{"timeouts", c.HasTimeouts()})
}
