package experiment

import (
	"math"
	"sync/atomic"
	"time"

	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/report"
)

const (
	// A batch is sized to take about batchDuration, so that handing it over
	// costs little, within limits that bound its memory.
	batchDuration    = 2 * time.Millisecond
	mostBatchSheets  = 1024
	mostBatchValues  = 1 << 16
	batchesPerWorker = 4

	heartbeatInterval = 200 * time.Millisecond
)

// replicationPool runs replications on several workers and delivers all that
// comes of them in the order of their numbers. Timing decides only how they are
// batched, which nothing that is written can show.
type replicationPool struct {
	model        *ModelInfo
	newSimulator func() Simulator
	first        kernel.Plan
	count        int64
	traced       traceFile
	console      *runConsole

	workers []*replicationWorker
	quit    chan struct{} // closed when no more results are wanted
}

// replicationBatch is consecutive replications for one worker. It is that
// worker's until it signals finished.
type replicationBatch struct {
	offset   int64          // how many of the pool's replications come before it
	sheets   []report.Sheet // cut short at a failure
	printed  []byte
	failure  error
	took     time.Duration
	finished chan struct{}

	// While it runs:
	early   chan []byte   // printed text, taken only from the oldest batch
	reached atomic.Uint64 // the bits of the time at the last heartbeat
}

// run passes every replication's sheet to fold, up to the first that fails.
func (p *replicationPool) run(workers int, fold func([]report.Sheet) error) error {
	workers = int(min(int64(workers), p.count))
	jobs := make(chan *replicationBatch, workers*batchesPerWorker)
	oldestFirst := make(chan *replicationBatch, cap(jobs))
	exited := make(chan struct{})
	p.quit = make(chan struct{})
	for range workers {
		w := &replicationWorker{pool: p}
		p.workers = append(p.workers, w)
		go func() {
			w.serve(jobs)
			exited <- struct{}{}
		}()
	}
	defer p.dismiss(jobs, exited)

	var issued int64
	issue := func(b *replicationBatch, size int) {
		if size = int(min(int64(size), p.count-issued)); size > 0 {
			b.reuse(issued, size)
			issued += int64(size)
			jobs <- b
			oldestFirst <- b
		}
	}
	for range cap(jobs) {
		issue(&replicationBatch{finished: make(chan struct{}, 1), early: make(chan []byte)}, 1)
	}
	ticker := time.NewTicker(heartbeatInterval)
	defer ticker.Stop()
	for len(oldestFirst) > 0 {
		b := <-oldestFirst
		if err := p.await(b, ticker.C); err != nil {
			return err
		}
		if err := fold(b.sheets); err != nil {
			return err
		}
		if b.failure != nil {
			return b.failure
		}
		issue(b, b.nextSize())
	}
	return nil
}

// await relays what the oldest batch prints, and shows progress, until it is finished.
func (p *replicationPool) await(b *replicationBatch, ticks <-chan time.Time) error {
	for {
		select {
		case <-b.finished:
			return p.console.relay(b.printed)
		case printed := <-b.early:
			if err := p.console.relay(printed); err != nil {
				return err
			}
		case <-ticks:
			p.console.showProgress(b.offset, p.count, math.Float64frombits(b.reached.Load()), p.first.Until)
			p.pokeWorkers()
		}
	}
}

// dismiss abandons the replications that are still running, and waits for their workers.
func (p *replicationPool) dismiss(jobs chan *replicationBatch, exited <-chan struct{}) {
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

// reuse makes b stand for other replications, keeping the memory of its sheets.
func (b *replicationBatch) reuse(offset int64, size int) {
	b.sheets = b.sheets[:cap(b.sheets)]
	b.sheets = append(b.sheets, make([]report.Sheet, max(0, size-len(b.sheets)))...)[:size]
	b.offset, b.printed = offset, b.printed[:0]
	b.reached.Store(0)
}

// nextSize is how many replications to put in a batch, judging by this finished one.
func (b *replicationBatch) nextSize() int {
	size := len(b.sheets)
	if b.took < batchDuration {
		size *= 2
	} else if b.took > 4*batchDuration {
		size /= 2
	}
	return max(1, min(size, mostBatchSheets, mostBatchValues/(1+b.sheets[0].Size())))
}
