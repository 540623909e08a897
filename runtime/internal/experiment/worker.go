package experiment

import (
	"math"
	"sync/atomic"
	"time"

	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/report"
)

const (
	// mostPrintedBytes is how much a parcel prints before it waits to be the oldest.
	mostPrintedBytes = 1 << 18
	// A worker keeps simulators of several scenarios only while their runs are so
	// short that building them again would show, and their statistics so few that they are small.
	mostSimulatorsKept = 64
	mostMetricsKept    = 100_000
	longRunDuration    = 20 * time.Millisecond
)

// replicationWorker performs parcels on one goroutine, with simulators of its own.
type replicationWorker struct {
	pool        *replicationPool
	simulators  map[*plannedScenario]Simulator
	metricsKept int // of those simulators
	clock       atomic.Pointer[kernel.Clock]
	hooks       kernel.Plan // has only its functions

	parcel       *runParcel
	done         int // of the parcel's runs
	printedBytes int // and not handed over
	lastTook     time.Duration

	// Of the run at hand:
	simulator    Simulator
	trace        *report.Trace
	sheetsTaken  int
	sheetFailure error
}

func newReplicationWorker(p *replicationPool) *replicationWorker {
	w := &replicationWorker{pool: p, simulators: map[*plannedScenario]Simulator{}}
	w.hooks = kernel.Plan{Print: w.printLine, Heartbeat: w.heartbeat, BatchEnded: w.takeSheet}
	return w
}

func (w *replicationWorker) current() *replicationRun { return &w.parcel.runs[w.done] }

func (w *replicationWorker) serve(jobs <-chan *runParcel) {
	for w.parcel = range jobs {
		w.printedBytes = 0
		origin, began, failed := time.Now(), time.Duration(0), false
		for w.done = range w.parcel.runs {
			if failed {
				w.handOver() // so that a long run cannot hold up the news
			}
			if w.pool.quitting() {
				return
			}
			r := w.current()
			if !r.of.dropped.Load() {
				r.failure = w.pool.perform(w, r)
			}
			r.took = time.Since(origin) - began
			began, w.lastTook, failed = began+r.took, r.took, r.failure != nil
		}
		w.parcel.finished <- struct{}{}
	}
}

// simulate runs the model, and takes the sheet of each batch unless the run is abandoned.
func (w *replicationWorker) simulate(r *replicationRun, p kernel.Plan) error {
	isNew, err := w.chooseSimulator(r.of)
	if err != nil {
		return err
	}
	if r.first {
		w.trace = w.pool.traced.begin(w)
		if w.trace != nil {
			w.trace.Thin(r.of.options.traceRows)
		}
	}
	waitFor := func(float64) {}
	if factor := r.of.options.realtime; factor > 0 && w.trace != nil {
		waitFor = w.keepPace(factor)
	}
	p.Print, p.Heartbeat, p.BatchEnded = w.hooks.Print, w.hooks.Heartbeat, w.hooks.BatchEnded
	w.sheetsTaken, w.sheetFailure = 0, nil
	c := w.clock.Load()
	err = guardModelCode(w.pool.model, func() error {
		w.simulator.Run(p, w.trace)
		if c.Ending == kernel.ReachedUntil {
			waitFor(c.Now)
		}
		// An abandoned run's figures are of use only if it is the first, and has no batches to show.
		r.cutShort = c.Ending == kernel.Abandoned
		if !r.cutShort || r.first && p.Batches == 0 {
			w.takeSheet()
		}
		return w.sheetFailure
	})
	if isNew && len(r.sheets) > 0 {
		w.metricsKept += r.sheets[0].Size()
	}
	if err == nil && !r.cutShort && p.Batches > 0 && c.Now < p.Until {
		err = &modelFailure{message: "-batches and -warmup auto need runs that last until -until, but this one ended sooner, because " + endingClause(c.Ending)}
	}
	if err != nil {
		err = placeInRun(err, r, c.Now)
		w.nameGrowingQueue(err)
	}
	if w.trace != nil {
		if flushed := w.trace.Flush(); err == nil {
			err = writeFailure("the trace", flushed)
		}
		w.trace = nil
	}
	return err
}

func (w *replicationWorker) takeSheet() {
	if w.sheetFailure == nil {
		w.sheetFailure = w.pool.takeSheet(w, w.current())
	}
	w.sheetsTaken++
}

func (w *replicationWorker) chooseSimulator(s *plannedScenario) (isNew bool, err error) {
	w.simulator = w.simulators[s]
	isNew = w.simulator == nil
	if isNew {
		if w.lastTook > longRunDuration || len(w.simulators) == mostSimulatorsKept || w.metricsKept > mostMetricsKept {
			clear(w.simulators)
			w.metricsKept = 0
		}
		if err := guardModelCode(w.pool.model, func() error { w.simulator = s.prepared.New(); return nil }); err != nil {
			return false, s.placeFailure(err)
		}
		w.simulators[s] = w.simulator
	}
	w.clock.Store(w.simulator.Clock())
	return isNew, nil
}

func endingClause(why kernel.Ending) string {
	switch why {
	case kernel.ReachedUntil:
		return "the time was up"
	case kernel.RanDry:
		return "nothing was left to happen"
	case kernel.Stopped:
		return "the model ran a stop statement"
	case kernel.ReachedEvents:
		return "it reached -max-events"
	}
	return "the run was cut short"
}

func (w *replicationWorker) printLine(line string) {
	r := w.current()
	r.printed = append(append(r.printed, line...), '\n')
	w.limitPrinted(len(line) + 1)
}

// Write puts a trace that goes to standard error among the printed lines.
func (w *replicationWorker) Write(text []byte) (int, error) {
	r := w.current()
	r.printed = append(r.printed, text...)
	w.limitPrinted(len(text))
	return len(text), nil
}

func (w *replicationWorker) limitPrinted(added int) {
	w.printedBytes += added
	if w.printedBytes >= mostPrintedBytes {
		w.handOver()
	}
}

// handOver waits until the parcel is the oldest.
func (w *replicationWorker) handOver() {
	r := w.current()
	select {
	case w.parcel.early <- earlyHandover{w.done, r.printed}:
	case <-w.pool.quit:
	}
	r.printed, w.printedBytes = nil, 0
}

func (w *replicationWorker) heartbeat(now float64) bool {
	r := w.current()
	w.parcel.reached.Store(math.Float64bits(now))
	select {
	case w.parcel.early <- earlyHandover{w.done, r.printed}:
		r.printed, w.printedBytes = nil, 0
	default:
	}
	return !w.pool.quitting() && !r.of.dropped.Load() && (w.trace == nil || !w.trace.Failed())
}
