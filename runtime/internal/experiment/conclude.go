package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/report"
)

// runAndReport also reports on an experiment that was halted, but not on one that failed.
func (e *plannedExperiment) runAndReport(stdout io.Writer) error {
	o, x := e.options, e.results
	ctx, release := watchForHalt(o.maxTime)
	defer release()
	defer x.Close()
	go watchMemory(ctx, e.console)
	if o.maxEvents == 0 && o.maxTime == 0 && o.realtime == 0 && o.mergePaths == nil &&
		slices.ContainsFunc(e.scenarios, func(s *plannedScenario) bool { return s.prepared.Endless && math.IsInf(s.common.Until, 1) }) {
		e.console.remark(diagnosticText(e.model, fault.Nowhere, "warning",
			"this run cannot end: give it a length with -until, set until in the model block, or add a stop statement"))
	}
	traced, err := openTraceFile(e.model, o, stdout)
	if err != nil {
		return err
	}
	if o.tracesToStdout() {
		stdout = e.console.out
	}
	if o.format == csvFormat {
		e.rows = &csvStream{out: stdout, console: e.console, results: x}
	}
	err = e.run(ctx, traced)
	x.LeaveOutUnstarted()
	err = cmp.Or(err, e.rows.finish(), traced.close())
	e.console.finish()

	var halt *earlyHalt
	switch {
	case errors.As(err, &halt):
		x.Incomplete, err = halt.how, fmt.Errorf("%w; %s", halt, e.haltAdvice())
	case err != nil:
		return err
	case o.has("-shard"):
		e.console.notify(fmt.Sprintf("shard %d/%d is complete in %s; -merge reports on all the shards' files", o.shard, o.shards, o.resultsPath))
	default:
		for _, doubt := range e.doubts() {
			e.console.notify("warning: " + doubt)
		}
	}
	switch {
	case len(x.Scenarios) == 0 || o.format == csvFormat:
		return err
	case o.format == jsonFormat:
		return cmp.Or(report.WriteJSONReport(x, func(text []byte) error { return writeResults(stdout, text) }), err)
	}
	return cmp.Or(writeResults(stdout, []byte(report.TextReport(x))), err)
}

func (e *plannedExperiment) haltAdvice() string {
	known := "the report is of what was known by then"
	if len(e.results.Scenarios) == 0 {
		known = "there is nothing to report yet"
	}
	// desgen run -report keeps the results only until it has made its page.
	if e.writer == nil || strings.HasSuffix(e.options.resultsPath, ".desgen-temporary") {
		return known + "; with -results FILE an experiment can go on from where it stopped"
	}
	return known + "; what finished is in " + e.options.resultsPath + ", and the same command goes on from there"
}

// doubts are the reasons not to trust the results of a finished experiment.
func (e *plannedExperiment) doubts() []string {
	doubts := e.stopping.shortfalls()
	if e.options.batches == 0 {
		return doubts
	}
	for _, s := range e.scenarios {
		var correlated, cumulative []string
		for _, m := range s.results.Correlated {
			if m.OneWay {
				cumulative = append(cumulative, m.Key)
			} else {
				correlated = append(correlated, fmt.Sprintf("%s (%.2f)", m.Key, m.LagOne))
			}
		}
		if cumulative != nil {
			doubts = append(doubts, "the batches only rise or only fall"+s.inScenario()+" in "+shortListText(cumulative, 5)+
				", so those are probably cumulative, or never settle, and their intervals mean nothing; "+
				"a state carries on from batch to batch, so take a rate from a statistic, as in stat.x.count / elapsed()")
		}
		if correlated != nil {
			doubts = append(doubts, "neighbouring batches are still correlated"+s.inScenario()+" in "+shortListText(correlated, 5)+
				", so those intervals are too narrow; use fewer batches or a longer -until")
		}
	}
	return doubts
}
