package experiment

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

const echoTime = 200 * time.Millisecond

// earlyHalt is why an experiment was given up although nothing failed.
type earlyHalt struct {
	how    string // follows "the experiment was"
	status int
}

func (h *earlyHalt) Error() string { return h.how }

// watchForHalt cancels a context, with an *earlyHalt as the cause, at Ctrl-C, at a
// request to terminate, or after a limit above 0. A second signal kills the process.
func watchForHalt(limit time.Duration) (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	var timeUp <-chan time.Time
	if limit > 0 {
		timeUp = time.After(limit)
	}
	go func() {
		// One Ctrl-C can come twice: from the terminal, and passed on by desgen.
		defer func() { time.AfterFunc(echoTime, func() { signal.Stop(signals) }) }()
		select {
		case received := <-signals:
			if received == os.Interrupt {
				cancel(&earlyHalt{"interrupted", exitInterrupted})
			} else {
				cancel(&earlyHalt{"terminated", exitTerminated})
			}
		case <-timeUp:
			cancel(&earlyHalt{"stopped by -max-time", exitRunFailed})
		case <-ctx.Done():
		}
	}()
	return ctx, func() { cancel(nil) }
}
