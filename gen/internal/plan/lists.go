package plan

import "github.com/desgen/desgen/ir"

// List says what a list or a delay needs.
type List struct {
	// IsRing is set if it is only ever left at its front. Any other is a chain.
	IsRing bool
	// IsSealed is set if nothing else refers to an entity while it is in the ring, so that it need not know that it is.
	IsSealed bool
	// IsRanked is set if an entity may enter it at any place.
	IsRanked bool
	// TimesOut is set if a stay in a delay can end by a timeout.
	TimesOut bool
	// Watch is its until, or nil.
	Watch *Watch
}

func (p *Plan) planLists() {
	p.Lists = map[*ir.List]*List{}
	for _, d := range ir.All[*ir.List](p.Model) {
		l := &List{IsRanked: d.Rank != nil || d.Order == ir.Random, TimesOut: d.IsDelay && (d.Timeout != nil || p.Usage.Linked[d])}
		l.IsRing = !IsFamily(d) && !l.IsRanked && !p.Usage.Left[d] && d.Timeout == nil && !ReadsSelf(d)
		l.IsSealed = l.IsRing && !p.Usage.Shared[d]
		p.Lists[d] = l
	}
}

// ReadsSelf reports whether a delay's until differs from one entity to the next.
func ReadsSelf(list *ir.List) bool { return list.Until != nil && ir.Mentions(list.Until, list.Self) }
