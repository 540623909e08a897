package report

import (
	"os"
	"os/signal"
	"syscall"
)

// untilSignal waits for work, unless Ctrl-C or SIGTERM comes first; status is then the one to exit with.
// Left to itself the signal would end desgen at once, and strand temporary results of any size.
func untilSignal(work func() error) (status int, err error) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	defer signal.Stop(signals)
	ended := make(chan error, 1)
	go func() { ended <- work() }()
	select {
	case err := <-ended:
		return 0, err
	case received := <-signals:
		if received == os.Interrupt {
			return 128 + int(syscall.SIGINT), nil
		}
		return 128 + int(syscall.SIGTERM), nil
	}
}
