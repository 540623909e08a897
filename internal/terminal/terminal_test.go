package terminal

import "testing"

func TestControlsAreReplacedAndWritingIsKept(t *testing.T) {
	if got, want := Line("é\u200c\t\x1b[2J\u202ea\nb"), "é\u200c\t\ufffd[2J\ufffda\ufffdb"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
