package experiment

import "time"

// tracesToStdout reports whether the trace takes the place of the results, which then go to standard error.
func (o *commandOptions) tracesToStdout() bool { return o.realtime > 0 && o.tracePath == "" }

// keepPace makes the traced run wait for the wall clock, at so many units of its time a second. It
// returns the wait. Each time counts from the start, so a run that has fallen behind catches up.
func (w *replicationWorker) keepPace(factor float64) func(now float64) {
	const longestWait = 1e9 // seconds, which a Duration can hold
	began := time.Now()
	reach := func(now float64) {
		select {
		case <-time.After(time.Duration(min(now/factor, longestWait)*float64(time.Second)) - time.Since(began)):
		case <-w.pool.quit:
		}
		if w.pool.quitting() || w.trace.Failed() {
			w.clock.Load().Poke()
		}
	}
	w.trace.BeforeRow = func(now float64, _ string) { reach(now) }
	w.trace.AfterRow = w.handOver
	return reach
}
