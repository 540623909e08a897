package experiment

import (
	"context"
	"errors"
	"math"
	"sync/atomic"
	"time"

	"github.com/desgen/desgen/runtime/internal/report"
)

const (
	// A parcel is sized to take about parcelDuration, so that handing it over
	// costs little. The least costs of a run and of a value bound its memory.
	parcelDuration = 2 * time.Millisecond
	leastRunCost   = parcelDuration / 1024
	leastValueCost = parcelDuration / (1 << 16)
	storedRunCost  = 20 * time.Microsecond

	// Workers may get this far ahead of the oldest parcel: further with more
	// scenarios, since one of them may be much slower than the others.
	fewestParcelsPerWorker = 4
	mostParcelsPerWorker   = 32
	// With large sheets they stay closer, down to one parcel each and one over.
	mostValuesInParcels = 1 << 22

	heartbeatInterval = 200 * time.Millisecond
)

// errEnoughRuns ends a pool's work without a failure.
var errEnoughRuns = errors.New("no more replications are needed")

// replicationRun is one replication of one scenario, and what came of it.
type replicationRun struct {
	of          *plannedScenario
	replication int64
	first       bool // of the experiment, so it is the one to trace
	stored      bool // a results file has it

	sheets   []report.Sheet          // one, or one for each batch
	series   []report.IntervalSeries // in place of sheets, for a pilot run
	printed  []byte
	failure  error
	cutShort bool // it was abandoned
	took     time.Duration
}

// replicationPool performs runs on several workers and delivers all that comes of
// them in the order in which they were asked for. Timing decides only how they are
// parcelled and how far workers get ahead, which nothing that is written can show.
type replicationPool struct {
	model   *ModelInfo
	console *runConsole
	traced  traceFile
	// These are for the progress line; what is a format for the count.
	count int64
	what  string

	// next says which run comes next, or returns false.
	next func(r *replicationRun) bool
	// perform and takeSheet run on a worker, takeSheet at the end of a batch or a run.
	perform   func(w *replicationWorker, r *replicationRun) error
	takeSheet func(w *replicationWorker, r *replicationRun) error
	// fold gets each run up to the first that fails, but none of a dropped scenario.
	fold func(r *replicationRun) error
	// idle runs before each wait for a worker.
	idle func() error

	workers   []*replicationWorker
	quit      chan struct{} // closed when no more results are wanted
	delivered int64
	// unfinished is the first run that was not delivered, if the pool was cancelled.
	unfinished *replicationRun
}

// runParcel is consecutive runs for one worker. Those that it has not handed over are that worker's.
type runParcel struct {
	runs      []replicationRun
	delivered int
	finished  chan struct{}
	early     chan earlyHandover // heard only from the oldest parcel
	reached   atomic.Uint64      // the bits of the time at the last heartbeat
}

// values counts those on the sheets of a finished parcel.
func (b *runParcel) values() (count int) {
	for i := range b.runs {
		if sheets := b.runs[i].sheets; len(sheets) > 0 {
			count += len(sheets) * sheets[0].Size()
		}
	}
	return count
}

// earlyHandover gives up a parcel's first runs, and what the next has printed so far.
type earlyHandover struct {
	done    int
	printed []byte
}

// run returns the context's cause if that is cancelled first.
func (p *replicationPool) run(ctx context.Context, allowed int64, scenarios int) error {
	workers := int(min(allowed, p.count))
	jobs := make(chan *runParcel, workers*min(max(fewestParcelsPerWorker, 2*scenarios), mostParcelsPerWorker))
	oldestFirst := make(chan *runParcel, cap(jobs))
	exited := make(chan struct{})
	p.quit = make(chan struct{})
	for range workers {
		w := newReplicationWorker(p)
		p.workers = append(p.workers, w)
		go func() {
			w.serve(jobs)
			exited <- struct{}{}
		}()
	}
	// issue keeps so many parcels under way, the first of them in the memory of any spare one.
	issue := func(wanted int, spare *runParcel) {
		for ; len(oldestFirst) < wanted; spare = nil {
			b := spare
			if b == nil {
				b = &runParcel{finished: make(chan struct{}, 1), early: make(chan earlyHandover)}
			}
			p.fill(b)
			if len(b.runs) == 0 {
				return
			}
			jobs <- b
			oldestFirst <- b
		}
	}
	issue(workers*fewestParcelsPerWorker, nil)
	ticker := time.NewTicker(heartbeatInterval)
	defer ticker.Stop()
	var err error
	for err == nil && len(oldestFirst) > 0 {
		b := <-oldestFirst
		if err = p.await(ctx, b, ticker.C); err == nil {
			issue(min(cap(jobs), max(workers+1, mostValuesInParcels/max(1, b.values()))), b)
		} else if errors.Is(err, context.Cause(ctx)) {
			p.unfinished = &b.runs[b.delivered]
		}
	}
	p.dismiss(jobs, exited)
	if errors.Is(err, errEnoughRuns) {
		return nil
	}
	return err
}

// fill makes b stand for the next runs, keeping the memory of their sheets.
func (p *replicationPool) fill(b *runParcel) {
	b.runs, b.delivered = b.runs[:0], 0
	b.reached.Store(0)
	for cost := time.Duration(0); cost < parcelDuration; {
		if len(b.runs) == cap(b.runs) {
			b.runs = append(b.runs, replicationRun{})[:len(b.runs)]
		}
		r := &b.runs[:len(b.runs)+1][len(b.runs)]
		*r = (replicationRun{sheets: r.sheets[:0]})
		if !p.next(r) {
			return
		}
		b.runs = b.runs[:len(b.runs)+1]
		if r.stored {
			cost += max(storedRunCost, r.of.memoryCost())
		} else {
			cost += r.of.cost
		}
	}
}

func (s *plannedScenario) memoryCost() time.Duration {
	if layout := s.layout.Load(); layout != nil {
		return max(leastRunCost, time.Duration(layout.Size())*leastValueCost)
	}
	return parcelDuration
}

// await delivers the oldest parcel's runs, and shows progress, until it is finished.
func (p *replicationPool) await(ctx context.Context, b *runParcel, ticks <-chan time.Time) (err error) {
	for err == nil && b.delivered < len(b.runs) {
		if err = p.idle(); err != nil {
			break
		}
		select {
		case <-b.finished:
			return p.deliver(b, len(b.runs))
		case early := <-b.early:
			if err = p.deliver(b, early.done); err == nil && !b.runs[early.done].of.dropped.Load() {
				err = p.console.relay(early.printed)
			}
		case <-ticks:
			p.console.showProgress(p.delivered, p.count, p.what, math.Float64frombits(b.reached.Load()), b.runs[b.delivered].of.common.Until)
			p.pokeWorkers()
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
	return err
}

func (p *replicationPool) deliver(b *runParcel, done int) error {
	for ; b.delivered < done; b.delivered++ {
		r := &b.runs[b.delivered]
		if r.of.dropped.Load() {
			continue
		}
		if !r.stored {
			r.of.cost = max(r.took, r.of.cost/2, r.of.memoryCost())
		}
		p.delivered++
		if err := p.console.relay(r.printed); err != nil {
			return err
		}
		if r.failure != nil {
			return r.failure
		}
		if err := p.fold(r); err != nil {
			return err
		}
	}
	return nil
}

// dismiss abandons the replications that are still running, and waits for their workers.
func (p *replicationPool) dismiss(jobs chan *runParcel, exited <-chan struct{}) {
	close(p.quit)
	close(jobs)
	for busy := len(p.workers); busy > 0; {
		select {
		case <-exited:
			busy--
		case <-time.After(time.Millisecond):
			p.pokeWorkers()
		}
	}
}

func (p *replicationPool) pokeWorkers() {
	for _, w := range p.workers {
		if c := w.clock.Load(); c != nil {
			c.Poke()
		}
	}
}

func (p *replicationPool) quitting() bool {
	select {
	case <-p.quit:
		return true
	default:
		return false
	}
}
