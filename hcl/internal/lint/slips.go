package lint

import (
	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/ir"
)

// letsMeantAsSets finds let { n = n + 1 } where nothing reads the new n.
func (l *linter) letsMeantAsSets() {
	read := map[*ir.Local]bool{}
	l.inspect(func(node ir.Node) {
		if ref, ok := node.(*ir.LocalRef); ok {
			read[ref.Local] = true
		}
	})
	l.inspect(func(node ir.Node) {
		let, ok := node.(*ir.Let)
		if !ok || read[let.Local] {
			return
		}
		hides := false
		each([]ir.Expr{let.Value}, func(inner ir.Node) {
			ref, ok := inner.(*ir.LocalRef)
			hides = hides || ok && ref.Local.Name == let.Local.Name
		})
		name := source.Quote(let.Local.Name)
		if hides {
			l.warn(let.At, "this makes a new "+name+" that nothing reads, and leaves the old one as it is", "To change "+name+", write `set` for `let`.")
		}
	})
}

// restlessActivities finds a conditional activity that, once begun, begins again for ever at that instant.
func (l *linter) restlessActivities() {
	for _, activity := range ir.All[*ir.Activity](l.model) {
		inert := true
		ir.Evaluates(activity.Condition, func(e ir.Expr) {
			switch e.(type) {
			case *ir.Stat, *ir.Quantile, *ir.Pending:
				inert = false
			}
		})
		each(activity.Begin, func(node ir.Node) {
			switch n := node.(type) {
			case *ir.Let, *ir.If, *ir.Record, *ir.Print:
			case ir.Expr:
				_, draws := n.(*ir.Draw)
				inert = inert && (draws || ir.IsPure(n))
			default:
				inert = false
			}
		})
		// An end that may come at once could still change the condition.
		_, drawn := activity.Duration.(*ir.Draw)
		length, written := activity.Duration.(*ir.Float)
		if inert && (activity.Duration == nil || drawn || written && length.Value > 0) {
			l.warn(activity.Condition.Position(), "nothing in `begin` changes this condition, so the activity would begin again and again at one instant",
				"Take what it needs in `begin`, such as `set { busy = true }` or a `pop`, and give it back in `end`.")
		}
	}
}
