package experiment

import (
	"math"
	"sync/atomic"
	"time"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/report"
)

// mostPrintedBytes is how much a batch prints before it waits to be the oldest.
const mostPrintedBytes = 1 << 18

// replicationWorker runs batches on one goroutine, with a simulator of its own.
type replicationWorker struct {
	pool      *replicationPool
	simulator Simulator
	clock     atomic.Pointer[kernel.Clock]
	plan      kernel.Plan
	batch     *replicationBatch
	trace     *report.Trace
}

func (w *replicationWorker) serve(jobs <-chan *replicationBatch) {
	w.plan = w.pool.first
	w.plan.Print, w.plan.Heartbeat = w.printLine, w.heartbeat
	for w.batch = range jobs {
		b, began := w.batch, time.Now()
		for i := range b.sheets {
			if w.pool.quitting() {
				return
			}
			if b.failure = w.replicate(b.offset+int64(i), &b.sheets[i]); b.failure != nil {
				b.sheets = b.sheets[:i]
				b.finished <- struct{}{}
				return
			}
		}
		b.took = time.Since(began)
		b.finished <- struct{}{}
	}
}

// replicate runs the replication that has offset others before it.
func (w *replicationWorker) replicate(offset int64, into *report.Sheet) error {
	if w.simulator == nil {
		if err := guardModelCode(w.pool.model, w.buildSimulator); err != nil {
			return err
		}
	}
	if offset == 0 {
		w.trace = w.pool.traced.begin(w)
	}
	w.plan.Replication = w.pool.first.Replication + offset
	into.Begin(offset == 0)
	c := w.clock.Load()
	err := guardModelCode(w.pool.model, func() error {
		w.simulator.Run(w.plan, w.trace)
		if c.Ending != kernel.Abandoned {
			w.simulator.Report(into)
		}
		return nil
	})
	if err != nil {
		err = placeInReplication(err, w.plan.Replication, c.Now)
	}
	if w.trace != nil {
		if flushed := w.trace.Flush(); err == nil {
			err = writeFailure("the trace", flushed)
		}
		w.trace = nil
	}
	into.Ended(c.Now, endingClause(c.Ending))
	if c.Now < w.plan.Warmup {
		into.Warn(fault.Nowhere, "a replication ended before its warm-up did, so its statistics "+
			"cover only time that was meant to be left out; shorten the warm-up or lengthen the run")
	}
	return err
}

func (w *replicationWorker) buildSimulator() error {
	w.simulator = w.pool.newSimulator()
	w.clock.Store(w.simulator.Clock())
	return nil
}

func endingClause(why kernel.Ending) string {
	switch why {
	case kernel.ReachedUntil:
		return "the time was up"
	case kernel.RanDry:
		return "nothing was left to happen"
	case kernel.Stopped:
		return "the model ran a stop statement"
	}
	return "the run was cut short"
}

func (w *replicationWorker) printLine(line string) {
	w.batch.printed = append(append(w.batch.printed, line...), '\n')
	w.limitPrinted()
}

// Write puts a trace that goes to standard error among the printed lines.
func (w *replicationWorker) Write(text []byte) (int, error) {
	w.batch.printed = append(w.batch.printed, text...)
	w.limitPrinted()
	return len(text), nil
}

func (w *replicationWorker) limitPrinted() {
	if b := w.batch; len(b.printed) >= mostPrintedBytes {
		select {
		case b.early <- b.printed:
		case <-w.pool.quit:
		}
		b.printed = nil
	}
}

func (w *replicationWorker) heartbeat(now float64) bool {
	b := w.batch
	b.reached.Store(math.Float64bits(now))
	if len(b.printed) > 0 {
		select {
		case b.early <- b.printed:
			b.printed = nil
		default:
		}
	}
	return !w.pool.quitting() && (w.trace == nil || !w.trace.Failed())
}
