// Package durability tests that a real simulator loses nothing to signals, full disks and shards.
package durability

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/desgen/desgen/internal/modeltest"
)

type simulator string

type outcome struct {
	status         int
	stdout, stderr string
}

func TestSimulator(t *testing.T) {
	s := simulator(modeltest.Build(t, "testdata/shop.hcl"))
	for name, test := range map[string]func(*testing.T){
		"signals": s.testSignals, "limits": s.testLimits, "torn": s.testTornAtEveryByte, "full disk": s.testFullDisk,
		"foreign": s.testForeignFiles, "shards": s.testShards, "missing shards": s.testMissingShards, "version 1": s.testVersion1,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t)
		})
	}
}

// start returns a function that waits for the command.
func start(t *testing.T, command *exec.Cmd) func() outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	command.Stdout, command.Stderr = &stdout, &stderr
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	return func() outcome {
		_ = command.Wait() // the status tells
		return outcome{command.ProcessState.ExitCode(), stdout.String(), stderr.String()}
	}
}

func (s simulator) command(t *testing.T, flags string, more ...string) *exec.Cmd {
	return exec.CommandContext(t.Context(), string(s), append(strings.Fields(flags), more...)...)
}

func (s simulator) run(t *testing.T, flags string, more ...string) outcome {
	t.Helper()
	return start(t, s.command(t, flags, more...))()
}

func (s simulator) output(t *testing.T, flags string, more ...string) string {
	t.Helper()
	got := s.run(t, flags, more...)
	if got.status != 0 {
		t.Fatalf("%s %s: %+v", flags, more, got)
	}
	return got.stdout
}

func (o outcome) want(t *testing.T, status int, inStdout, inStderr string) {
	t.Helper()
	if o.status != status || !strings.Contains(o.stdout, inStdout) || inStdout == "" && o.stdout != "" || !strings.Contains(o.stderr, inStderr) {
		t.Errorf("got %+v, want status %d with %q and %q", o, status, inStdout, inStderr)
	}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil && !os.IsNotExist(err) {
		t.Fatal(err)
	}
	return text
}

func write(t *testing.T, path string, text []byte) {
	t.Helper()
	if err := os.WriteFile(path, text, 0o666); err != nil {
		t.Fatal(err)
	}
}

func needUnix(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs the signals and limits of Unix")
	}
}

func (s simulator) testSignals(t *testing.T) {
	needUnix(t)
	const flags = "-until 20000 -sweep tills=2,3 -format json -workers 1"
	path := filepath.Join(t.TempDir(), "kept")
	kept := func() int { return bytes.Count(read(t, path), []byte(`"record":"replication"`)) }
	for _, signal := range []os.Signal{os.Interrupt, os.Kill, os.Interrupt} {
		// A worker gets only so far ahead of the report, which so has something to show.
		enough, command := kept()+20, s.command(t, flags+" -reps 1000000000 -results", path)
		wait := start(t, command)
		for kept() < enough {
			time.Sleep(time.Millisecond)
		}
		if err := command.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		if got := wait(); signal == os.Interrupt {
			got.want(t, 130, `"incomplete": "interrupted"`, "the same command goes on")
		}
	}
	whole := fmt.Sprint(flags, " -reps ", kept()/2+3)
	if s.output(t, whole, "-results", path) != s.output(t, whole) {
		t.Error("the resumed run differs from an unbroken one")
	}
}

func (s simulator) testLimits(t *testing.T) {
	s.run(t, "-until infinity -max-time 300ms").want(t, 1, "because the run was cut short", "stopped by -max-time")
	s.run(t, "-until infinity -max-events 100").want(t, 0, "because it reached -max-events", "")
	s.run(t, "-max-events 10").want(t, 0, "because it reached -max-events", "before its time was up")
}

func (s simulator) testTornAtEveryByte(t *testing.T) {
	const flags = "-reps 2 -until 3 -workers 1"
	path := filepath.Join(t.TempDir(), "kept")
	want := s.output(t, flags, "-results", path)
	whole := read(t, path)
	lastRecord := bytes.LastIndexByte(whole[:len(whole)-1], '\n')
	for length := range len(whole) {
		// Before the last record, the bytes near a record's ends are the ones that differ in kind.
		near := whole[max(0, length-45):min(len(whole), length+3)]
		if length < lastRecord && length > 45 && !bytes.Contains(near, []byte("\n")) && length%50 != 0 {
			continue
		}
		if length%7 != 0 && !modeltest.Thorough() {
			continue
		}
		write(t, path, whole[:length])
		if s.output(t, flags, "-results", path) != want || s.output(t, "-merge", path) != want {
			t.Fatalf("torn after %d bytes, the results differ", length)
		}
	}
}

// A limit on the size of files fails a write part of the way, as a full disk does.
func (s simulator) testFullDisk(t *testing.T) {
	needUnix(t)
	const flags = "-reps 100"
	path := filepath.Join(t.TempDir(), "kept")
	for _, blocks := range []string{"0", "1", "8", "8", "13"} {
		limited := exec.CommandContext(t.Context(), "sh", "-c", `ulimit -f `+blocks+` && exec "$0" `+flags+` -results "$1"`, string(s), path)
		start(t, limited)().want(t, 1, "", "cannot write the results file")
	}
	if s.output(t, flags, "-results", path) != s.output(t, flags) {
		t.Error("the resumed run differs from an unbroken one")
	}
}

func (s simulator) testForeignFiles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "kept")
	refused := func(flags, reason string) {
		before := read(t, path)
		s.run(t, flags, path).want(t, 1, "", reason)
		if !bytes.Equal(read(t, path), before) {
			t.Errorf("%s changed the file", flags)
		}
	}
	s.output(t, "-reps 3 -results", path)
	for flags, reason := range map[string]string{
		"-seed 2":          "-seed is 1 in that file, but 2 in this run",
		"-set tills=3":     "param tills is 2 in that file, but 3",
		"-sweep tills=2,3": "the number of scenarios is 1",
		"-until 61":        "-until is 60",
		"-warmup auto":     "-warmup is 0",
		"-antithetic":      "-antithetic is false",
		"-batches 2":       "-batches is 0",
		"-max-events 9":    "-max-events is 0",
	} {
		refused(flags+" -results", reason)
		refused(flags+" -plan -results", reason)
	}
	refused("-seed 2 -merge", "-seed is 1")

	changed := filepath.Join(t.TempDir(), "shop.hcl")
	write(t, changed, bytes.Replace(read(t, "testdata/shop.hcl"), []byte("1.5"), []byte("1.6"), 1))
	original := s
	s = simulator(modeltest.Build(t, changed))
	refused("-results", "the model has changed")
	refused("-merge", "the model has changed")
	s = original

	for _, text := range []string{"notes", "a,b\n1,2\n", `{"record":"of my own"}`, "\n"} {
		write(t, path, []byte(text))
		refused("-results", "is not a results file")
	}
}

func (s simulator) runShards(t *testing.T, flags string, shards int) (paths []string) {
	folder := t.TempDir()
	for i := range shards {
		paths = append(paths, filepath.Join(folder, fmt.Sprint("part", i)))
		s.run(t, fmt.Sprintf("%s -shard %d/%d -results", flags, i, shards), paths[i]).want(t, 0, "", "is complete")
	}
	return paths
}

func (s simulator) testShards(t *testing.T) {
	for _, flags := range []string{
		"-reps 7 -seed 9 -set tills=3 -warmup 5",
		"-reps 5 -sweep tills=2..4 -antithetic -confidence 90%",
		"-batches 4 -sweep tills=2,3",
	} {
		twice := s.runShards(t, flags, 2)[:1]
		for _, shards := range []int{1, 2, 3, 11} {
			paths := s.runShards(t, flags, shards)
			slices.Reverse(paths)
			for _, format := range []string{"-format text ", "-format json ", "-format csv "} {
				want := s.output(t, format+flags)
				if s.output(t, format+"-merge", paths...) != want || s.output(t, format+"-merge", slices.Concat(twice, paths, twice)...) != want {
					t.Errorf("%s%s: %d shards differ from one run", format, flags, shards)
				}
			}
		}
	}
}

func (s simulator) testMissingShards(t *testing.T) {
	const flags = "-reps 10 -sweep tills=2,3"
	paths := s.runShards(t, flags, 4)
	whole := read(t, paths[3])
	write(t, paths[3], whole[:len(whole)-2])
	s.run(t, "-merge", paths[0], paths[2], paths[3], paths[1]+".lost").want(t, 1, "", "lack 6 of 20 replications; these shards are missing or unfinished: 1/4, 3/4\n")
	s.run(t, flags+" -plan -shard 3/4 -results", paths[3]).want(t, 0, "\"replications\": 20,\n  \"missing\": 1\n", "")
	s.run(t, "-merge", paths[0], s.runShards(t, flags+" -seed 2", 1)[0]).want(t, 1, "", "-seed is 2 in that file, but 1 in "+paths[0])
}

func (s simulator) testVersion1(t *testing.T) {
	const flags = "-seed 7 -sweep tills=2,3 -antithetic -warmup 10 -format csv -reps"
	path := filepath.Join(t.TempDir(), "kept")
	write(t, path, read(t, "testdata/version1.jsonl"))
	if s.output(t, "-format csv -merge", path) != s.output(t, flags, "4") || s.output(t, flags, "6", "-results", path) != s.output(t, flags, "6") {
		t.Error("a file of version 1 does not give the results of a fresh run")
	}
}
