package process

import (
	"github.com/desgen/desgen/runtime/internal/report"
	"github.com/desgen/desgen/runtime/internal/stats"
)

// Every resource has the same statistics, and so has every process and type of entity.
// They are written out here once, since they would be a third of a large model's code.

// Report writes down the statistics of a resource.
func (r *Resource) Report(sheet *report.Sheet, now float64) {
	sheet.Level("busy", r.BusyLevel.Summary(now, r.Busy))
	sheet.Occupancy("busy", r.Utilization(now))
	sheet.Level("queue", r.queueSummary(now))
	sheet.Observations("wait", &r.Wait)
	sheet.Value("utilization", r.Utilization(now))
	sheet.Value("timeouts", float64(r.Queue.Timeouts))
	sheet.Value("refused", float64(r.Queue.Refused))
	sheet.Value("preempted", float64(r.Preempted))
}

// TraceLevels gives a trace the levels of a resource, which is a member from 0 or else -1.
func (r *Resource) TraceLevels(trace *report.Trace, name string, member int64) {
	trace.Level(name, member, "busy", float64(r.Busy))
	trace.Level(name, member, "queue", float64(r.Queue.Waiting))
}

// TraceState writes the columns of a resource's state.
func (r *Resource) TraceState(trace *report.Trace) {
	trace.Number(r.Name+".busy", float64(r.Busy))
	trace.Number(r.Name+".queue", float64(r.Queue.Waiting))
}

// TraceTotals writes the columns of a resource's running totals.
func (r *Resource) TraceTotals(trace *report.Trace, name string, now float64) {
	queue := r.queueSummary(now)
	trace.Number(name+".busy.area", r.BusyLevel.Summary(now, r.Busy).Area)
	trace.Number(name+".queue.area", queue.Area)
	trace.Number(name+".queue.max", queue.Max)
	trace.Number(name+".wait.count", float64(r.Wait.Count()))
	trace.Number(name+".wait.sum", r.Wait.Sum())
}

// Census counts the processes or the entities of one type.
type Census struct {
	Made, Present int64
	Population    stats.IntLevel
	Transit       stats.Tally
}

// ResetStatistics starts them afresh.
//
//go:noinline
func (c *Census) ResetStatistics(now float64) {
	c.Population.Reset(now)
	c.Transit.Reset()
}

// Report writes down the statistics of a census.
func (c *Census) Report(sheet *report.Sheet, now float64) {
	sheet.Level("population", c.Population.Summary(now, c.Present))
	sheet.Observations("transit", &c.Transit)
}

// TraceLevels gives a trace the population.
//
//go:noinline
func (c *Census) TraceLevels(trace *report.Trace, name string, member int64) {
	trace.Level(name, member, "population", float64(c.Present))
}

// TraceTotals writes the columns of the running totals of a census.
func (c *Census) TraceTotals(trace *report.Trace, name string, _ float64) {
	trace.Number(name+".population", float64(c.Present))
	trace.Number(name+".transit.count", float64(c.Transit.Count()))
	trace.Number(name+".transit.sum", c.Transit.Sum())
}
