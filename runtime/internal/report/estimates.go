package report

// PublicEstimate has the fields of a generated library's Estimate.
type PublicEstimate struct {
	N                   int64
	Mean, SD, HalfWidth float64
}

// Estimates gives the number of a scenario's replications, and each metric by its key.
func (x *ExperimentResults) Estimates(r *ScenarioResults) (int64, map[string]PublicEstimate) {
	all := make(map[string]PublicEstimate, r.Layout.Size())
	for i, key := range r.Layout.Keys() {
		value, _ := r.summariesOf(i)
		e := x.estimate(value)
		all[key] = PublicEstimate{e.n, e.mean, e.deviation, e.halfWidth}
	}
	return r.replications, all
}
