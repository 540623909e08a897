package experiment

import (
	"context"
	"errors"
	"os"
	"time"

	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/report"
)

// nameGrowingQueue adds to a failure by overcrowding where the crowd is.
func (w *replicationWorker) nameGrowingQueue(err error) {
	var failure *modelFailure
	if !errors.As(err, &failure) || failure.crowding == nil {
		return
	}
	// The model was stopped in the middle of a routine, so its report may fail too.
	var sheet report.Sheet
	_ = guardModelCode(w.pool.model, func() error { w.simulator.Report(&sheet); return nil })
	failure.crowding.Fullest = sheet.Fullest()
	failure.message = failure.crowding.Error()
}

// watchMemory is the last resort for a program whose memory goes on something other than
// a crowd, such as arrays. A routine cannot be stopped from outside, so it ends the process.
func watchMemory(ctx context.Context, console *runConsole) {
	const worthWatching, reserve = 128 << 20, 32 << 20
	for last, used := int64(0), int64(0); ctx.Err() == nil; last = used {
		time.Sleep(kernel.Pick(last > worthWatching, 20*time.Millisecond, 100*time.Millisecond))
		used = kernel.UsedMemory()
		if used > max(last, worthWatching) && kernel.FreeMemory() < reserve+used-last {
			console.remark("\r" + console.model.Name + ": memory is running out; look for huge arrays or families, or use fewer -workers\n")
			os.Exit(exitRunFailed)
		}
	}
}
