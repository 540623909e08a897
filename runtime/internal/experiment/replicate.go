package experiment

import (
	"errors"
	"math"
	"slices"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/journal"
	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/report"
)

func (r *replicationRun) key() journal.RunKey {
	return journal.RunKey{Scenario: r.of.index, Replication: r.replication}
}

// replicate reads a run from a results file, or else simulates it and keeps it at once.
func (e *plannedExperiment) replicate(w *replicationWorker, r *replicationRun) (err error) {
	switch {
	case r.stored && e.options.has("-shard"):
		return nil
	case r.stored:
		r.sheets, err = e.stored.AppendSheets(r.sheets, r.key())
		return err
	case e.options.mergePaths != nil:
		return e.explainLack(r)
	}
	p := r.of.replicationPlan(r.replication)
	if err := w.simulate(r, p); err != nil && !r.cutShort {
		return e.keepFailure(r.key(), err)
	} else if err != nil || len(r.sheets) == 0 {
		return err
	}
	c, last := w.clock.Load(), &r.sheets[len(r.sheets)-1]
	last.Ended(c.Now, endingClause(c.Ending))
	if c.Now < p.Warmup {
		last.Warn(fault.Nowhere, "a replication ended before its warm-up did, so its statistics "+
			"cover only time that was meant to be left out; shorten the warm-up or lengthen the run")
	}
	if c.Ending == kernel.ReachedEvents && !math.IsInf(p.Until, 1) {
		last.Warn(fault.Nowhere, "-max-events ended a replication before its time was up, so its statistics cover a shorter run")
	}
	for i := range r.sheets {
		r.sheets[i].LocateWarnings(e.model.Positions)
	}
	if r.cutShort || e.stored.Has(r.key()) {
		return nil
	}
	return e.writer.KeepRun(r.key(), r.sheets)
}

func (e *plannedExperiment) takeSheet(w *replicationWorker, r *replicationRun) error {
	r.sheets = slices.Grow(r.sheets, 1)[:len(r.sheets)+1]
	into, s := &r.sheets[len(r.sheets)-1], r.of
	named := !s.described.Load()
	into.Begin(named)
	w.simulator.Report(into)
	into.Ended(w.clock.Load().Now, "")
	if !named {
		return nil
	}
	return e.adoptLayout(s, e.layouts.Share(into.Layout()))
}

// adoptLayout checks and keeps the names of a scenario's metrics, for the first worker that has them.
func (e *plannedExperiment) adoptLayout(s *plannedScenario, layout *report.SheetLayout) error {
	s.naming.Lock()
	defer s.naming.Unlock()
	if s.described.Load() {
		return nil
	}
	kept := s.layout.Load()
	err := s.checkMetrics(layout)
	if err == nil && kept == nil {
		err = e.writer.KeepLayout(s.index, layout)
	} else if err == nil && !layout.HasKeysOf(kept) {
		err = errors.New(e.options.resultsPath + " has other statistics than this simulator gives; finish it with the simulator that began it")
	}
	if err == nil {
		s.layout.Store(layout)
		s.described.Store(true)
	}
	return err
}
