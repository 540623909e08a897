package plan

import "github.com/desgen/desgen/ir"

// mostWithOwnMethods is how many resources of one form get a copy each of the same methods.
// More copies would only slow the build, and crowd the processor's cache.
const mostWithOwnMethods = 24

// form is all that the methods of a single resource depend on.
type form struct {
	Needs
	order                      ir.Order
	preempt                    ir.Eviction
	hasQueueLimit, mayNeverFit bool
}

// shareMethods lets resources of one form have the same methods, if there are many.
func (p *Plan) shareMethods() {
	groups := map[form][]*Resource{}
	for _, d := range ir.All[*ir.Resource](p.Model) {
		r, isShaped := p.Resources[d], false
		for _, part := range ir.PartsOf(d) {
			isShaped = isShaped || p.IsShaped(ir.Measure{Of: d, Part: part})
		}
		if !r.Shares && !isShaped && len(p.Watchers[&d.Named]) == 0 {
			key := form{r.Needs, d.Order, d.Preempt, d.QueueLimit != nil, p.MayNeverFit(r)}
			groups[key] = append(groups[key], r)
		}
	}
	for _, group := range groups {
		if len(group) > mostWithOwnMethods {
			for _, r := range group {
				r.Model, r.Shares = group[0], true
			}
		}
	}
}

// MayNeverFit reports whether a request could be for more units than a resource will ever have.
func (p *Plan) MayNeverFit(r *Resource) bool {
	capacity, isLiteral := r.Capacity.(*ir.Int)
	return !p.Usage.Assigned[r.Resource] && r.Capacity != nil && (r.Amounts || !isLiteral || capacity.Value <= 0)
}
