// Package reference runs a checked model as plainly as it can, for tests to hold
// generated simulators to. It uses neither the lowering in ir nor the support code:
// a process is a coroutine, every queue is a slice, and every condition is tried every time.
//
// It knows sampling = "inverse" with the default generator, the distributions in
// random.go, and neither inputs, quantiles nor Go functions.
package reference

import (
	"errors"
	"fmt"

	"github.com/desgen/desgen/ir"
)

// ErrTooLong ends a run that has taken more than mostStatements.
var ErrTooLong = errors.New("the run is too long")

const mostStatements = 100_000

// Outcome is what one replication did.
type Outcome struct {
	Printed []string
	// Metrics are by their keys in the results, and NaN if they have no value. A run that failed has none.
	Metrics map[string]float64
	// Made counts the entities of all types.
	Made int64
	// Idle is set if nothing but shifts was left to happen at the end, as in a deadlock.
	Idle bool
	Err  error
}

// mistake is a model's error at run time, as a panic.
type mistake struct{ error }

func fail(at ir.Node, what string) {
	panic(mistake{fmt.Errorf("line %d: %s", at.Position().Line, what)})
}

// world is the state of one replication.
type world struct {
	model       *ir.Model
	replication uint64
	now         float64
	stopped     bool
	statements  int
	printed     []string

	notices, timeouts []*notice // in the order scheduled
	ready, watching   []*task
	tasks             []*task
	running           []*invocation // of processes, in the order started

	states     map[*ir.State][]value
	lists      map[*ir.List][]*list
	resources  map[*ir.Resource][]*resource
	rendezvous map[*ir.Rendezvous][][]*task
	made       map[*ir.Entity]int64
	sources    map[*ir.Source]*source
	streams    map[uint64]*stream
	cursors    map[ir.Site]int

	unserved, contested []*resource
	shifts              []*notice
	statistics
}

// Run runs one replication with the model's default params.
func Run(model *ir.Model, replication int) (outcome Outcome) {
	w := &world{
		model: model, replication: uint64(replication), states: map[*ir.State][]value{}, lists: map[*ir.List][]*list{},
		resources: map[*ir.Resource][]*resource{}, rendezvous: map[*ir.Rendezvous][][]*task{}, made: map[*ir.Entity]int64{},
		sources: map[*ir.Source]*source{}, streams: map[uint64]*stream{}, cursors: map[ir.Site]int{},
	}
	defer func() {
		if cause := recover(); cause != nil {
			failure, ok := cause.(mistake)
			if !ok {
				panic(cause)
			}
			outcome.Err = failure.error
		}
		outcome.Printed, outcome.Idle = w.printed, len(w.notices)+len(w.timeouts) == 0
		for _, t := range w.tasks {
			t.discard()
		}
	}()
	w.begin()
	w.loop()
	for _, count := range w.made {
		outcome.Made += count
	}
	outcome.Metrics = w.metrics()
	return outcome
}

// members calls visit for each member of a family with its index in scope, or once for any other declaration.
func (w *world) members(d ir.Declaration, visit func(index int64, s scope)) {
	family, ok := d.(ir.Countable)
	if !ok || family.Family().Count == nil {
		visit(0, scope{})
		return
	}
	for i := range w.eval(family.Family().Count, scope{}).n {
		visit(i, scope{family.Family().Index: {n: i}})
	}
}

func (w *world) begin() {
	w.startStatistics()
	for _, d := range ir.All[*ir.List](w.model) {
		w.members(d, func(i int64, _ scope) { w.lists[d] = append(w.lists[d], &list{List: d, index: i}) })
	}
	for _, d := range ir.All[*ir.Resource](w.model) {
		w.members(d, func(i int64, s scope) { w.resources[d] = append(w.resources[d], w.newResource(d, i, s)) })
	}
	for _, d := range ir.All[*ir.Rendezvous](w.model) {
		w.members(d, func(int64, scope) { w.rendezvous[d] = append(w.rendezvous[d], nil) })
	}
	for _, d := range w.model.States {
		w.members(d, func(_ int64, s scope) { w.states[d] = append(w.states[d], w.eval(d.Init, s)) })
	}
	for _, block := range w.model.Init {
		w.execute([]ir.Stmt{block}, scope{}, nil)
	}
	for _, d := range ir.All[*ir.Source](w.model) {
		w.openSource(d)
	}
}
