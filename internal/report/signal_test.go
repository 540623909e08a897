//go:build unix

package report

import (
	"errors"
	"os"
	"syscall"
	"testing"
)

func TestASignalEndsTheWaitForAPage(t *testing.T) {
	for sent, want := range map[syscall.Signal]int{syscall.SIGINT: 130, syscall.SIGTERM: 143} {
		status, err := untilSignal(func() error {
			if err := syscall.Kill(os.Getpid(), sent); err != nil {
				return err
			}
			<-t.Context().Done()
			return nil
		})
		if status != want || err != nil {
			t.Errorf("%v gives the status %d and the error %v, want %d", sent, status, err, want)
		}
	}
	if status, err := untilSignal(func() error { return os.ErrPermission }); status != 0 || !errors.Is(err, os.ErrPermission) {
		t.Errorf("work that fails gives the status %d and the error %v", status, err)
	}
}
