//go:build unix

package cmdline

import (
	"os/exec"
	"strings"
	"testing"
)

func TestQuotedWordsStayText(t *testing.T) {
	words := []string{"", "plain", "a b", "it's", `"$HOME"`, "`id`", "$(id)", "*", "~", "#", "%j", `a\b`, "a\nb", "a\r\nb", "end\n", "é;&|", "é"}
	line := Join(words)
	output, err := exec.Command("sh", "-c", `printf '%s\0' `+line).Output()
	if want := strings.Join(words, "\x00") + "\x00"; err != nil || string(output) != want {
		t.Errorf("the shell reads %q, want %q: %v", output, want, err)
	}
	if strings.Contains(line, "\r\n") {
		t.Error("sbatch would refuse the CR LF")
	}
}
