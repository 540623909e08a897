//go:build unix

package toolchain

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

const waitsForSignal = `package main

import (
	"fmt"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	fmt.Printf("%q\n", os.Args)
	fmt.Print(<-signals)
	os.Exit(7)
}
`

// TestMain lets the test binary stand in for desgen, since Run may never return.
func TestMain(m *testing.M) {
	if os.Getenv("TOOLCHAIN_TEST_RUN") == "" {
		os.Exit(m.Run())
	}
	status, err := Run(programOf(map[string][]byte{"model.gen.go": []byte(waitsForSignal)}), []string{"model", "-set", "a b"})
	if err != nil {
		fmt.Println(err)
	}
	os.Exit(status)
}

func TestRunPassesOnArgumentsSignalsAndStatus(t *testing.T) {
	blocker := filepath.Join(t.TempDir(), "file")
	mustWrite(t, blocker, "")
	writable, unwritable := t.TempDir(), filepath.Join(blocker, "cache")
	for _, c := range []struct {
		name, cache string
		signal      syscall.Signal
		wholeGroup  bool // as a terminal sends Ctrl-C
	}{
		{"cached", writable, syscall.SIGINT, false},
		{"uncached Ctrl-C", unwritable, syscall.SIGINT, true},
		{"uncached kill", unwritable, syscall.SIGTERM, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			temporary := t.TempDir()
			tool := exec.CommandContext(t.Context(), os.Args[0])
			tool.Env = append(os.Environ(), "TOOLCHAIN_TEST_RUN=1", "DESGEN_CACHE="+c.cache, "TMPDIR="+temporary)
			tool.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
			pipe, err := tool.StdoutPipe()
			if err != nil {
				t.Fatal(err)
			}
			if err := tool.Start(); err != nil {
				t.Fatal(err)
			}
			output := bufio.NewReader(pipe)
			if line, _ := output.ReadString('\n'); line != `["model" "-set" "a b"]`+"\n" {
				t.Fatalf("the simulator began with %q", line)
			}
			target := tool.Process.Pid
			if c.wholeGroup {
				target = -target
			}
			if err := syscall.Kill(target, c.signal); err != nil {
				t.Fatal(err)
			}
			if heard, _ := io.ReadAll(output); string(heard) != c.signal.String() {
				t.Errorf("the simulator heard %q, want %q", heard, c.signal)
			}
			if err := tool.Wait(); tool.ProcessState.ExitCode() != 7 {
				t.Errorf("got %v, want exit status 7", err)
			}
			if left, _ := os.ReadDir(temporary); len(left) > 0 {
				t.Errorf("left behind %v", left)
			}
		})
	}
}
