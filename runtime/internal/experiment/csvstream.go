package experiment

import (
	"io"

	"github.com/desgen/desgen/runtime/internal/report"
)

// csvStream writes rows as the run goes. A nil one writes nothing.
type csvStream struct {
	out     io.Writer
	console *runConsole
	results *report.ExperimentResults
	table   *report.CSVTable
	pending []byte
}

// add takes a run that is in the results. The header waits for each scenario's first, which brings its metrics.
func (c *csvStream) add(r *replicationRun) error {
	if c == nil {
		return nil
	}
	if c.table != nil {
		c.pending = c.table.AppendRow(c.pending, r.of.results, r.replication, 0, &r.sheets[0])
		return nil
	}
	err := c.results.Hold(r.of.results, r.sheets)
	if err != nil || r.of.index < len(c.results.Scenarios)-1 {
		return err
	}
	return c.begin()
}

func (c *csvStream) begin() (err error) {
	const mostPending = 1 << 20
	c.table, c.pending = report.NewCSVTable(c.results)
	for _, r := range c.results.Scenarios {
		c.pending, err = c.table.AppendHeld(c.pending, r, c.results.FirstReplication)
		if err == nil && len(c.pending) > mostPending {
			err = c.flush()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *csvStream) flush() error {
	if c == nil || len(c.pending) == 0 {
		return nil
	}
	c.console.eraseProgress()
	rows := c.pending
	c.pending = c.pending[:0]
	return writeResults(c.out, rows)
}

// finish writes the last rows, even if some scenario never had a run.
func (c *csvStream) finish() error {
	if c != nil && c.table == nil && len(c.results.Scenarios) > 0 {
		if err := c.begin(); err != nil {
			return err
		}
	}
	return c.flush()
}
