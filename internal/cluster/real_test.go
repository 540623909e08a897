//go:build unix

package cluster

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/desgen/desgen/internal/modeltest"
)

const tellers = "../../examples/tellers.hcl"

func needSlurm(t *testing.T) {
	t.Helper()
	if os.Getenv("DESGEN_TEST_SLURM") == "" {
		t.Skip("there is no test Slurm; run: .ci/with-slurm go test ./internal/cluster")
	}
}

func outputOf(t *testing.T, program string, arguments ...string) string {
	t.Helper()
	var stderr strings.Builder
	command := exec.CommandContext(t.Context(), program, arguments...)
	command.Stderr = &stderr
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", program, arguments, err, &stderr)
	}
	return string(output)
}

// submit returns the folder's new record, and checks that each phrase is said.
func submit(t *testing.T, request Request, phrases ...string) record {
	t.Helper()
	var said strings.Builder
	s, err := Survey(request, &said)
	if err == nil {
		err = s.Submit(&said)
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, &said)
	}
	for _, phrase := range phrases {
		if !strings.Contains(said.String(), phrase) {
			t.Fatalf("submit does not say %q, but:\n%s", phrase, &said)
		}
	}
	return s.record
}

// await gives up only so that a stuck Slurm cannot hang the tests.
func await(t *testing.T, what string, pause time.Duration, condition func() bool) {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !condition(); time.Sleep(pause) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func awaitMerge(t *testing.T, r record) {
	t.Helper()
	await(t, "the merge job", 200*time.Millisecond, func() bool {
		live, err := readQueue(r.jobs(), os.Stderr)
		return err == nil && len(live) == 0
	})
}

func checkReport(t *testing.T, request Request) {
	t.Helper()
	f := folder(request.Folder)
	report, err := os.ReadFile(f.path(request.reportName()))
	if want := outputOf(t, f.path("simulator"), request.Flags...); err != nil || string(report) != want {
		t.Errorf("the report is not that of a local run: %v\n%s\nwant:\n%s", err, report, want)
	}
}

func TestRealSlurmFinishesAfterATaskIsKilled(t *testing.T) {
	needSlurm(t)
	request := Request{
		Name: "tellers", Source: modeltest.Generate(t, tellers), Shards: 2,
		Folder:  filepath.Join(t.TempDir(), "it's \"$HOME\" 5%j\n`x`"),
		Flags:   []string{"-reps", "200", "-until", "100000", "-sweep", "tellers=6,7", "-format", "json"},
		Options: []string{"--hold", "--comment=two words"},
	}
	f := folder(request.Folder)
	first := submit(t, request, "0 of 2 shards are done")
	if again := submit(t, request, "still queued or running: 0-1"); len(again.Arrays) != 1 || again.Merge != first.Merge {
		t.Fatalf("queued jobs were submitted again: %+v, then %+v", first, again)
	}
	array := first.Arrays[0].ID
	if comment := outputOf(t, "squeue", "--noheader", "--format=%k", "--jobs="+array); comment != "two words\n" {
		t.Errorf("the array's comment is %q", comment)
	}

	outputOf(t, "scontrol", "release", array+","+first.Merge.ID)
	await(t, "some results of shard 1", 5*time.Millisecond, func() bool {
		info, err := os.Stat(f.results(1))
		return err == nil && info.Size() > 5000
	})
	outputOf(t, "scancel", "--batch", "--signal=KILL", array+"_1")
	awaitMerge(t, first)
	log, err := os.ReadFile(f.path("logs/merge." + first.Merge.ID + ".log"))
	if err != nil || !strings.Contains(string(log), "1/2") || exists(f.path("report.json")) {
		t.Fatalf("the merge must name the killed shard and give no report: %v\n%s", err, log)
	}

	request.Options = nil
	awaitMerge(t, submit(t, request, "1 of 2 shards are done", ": 1\n"))
	checkReport(t, request)
	submit(t, request, "2 of 2 shards are done", "the report is")
}

func TestRealSlurmTakesAFolderWithABackslash(t *testing.T) {
	needSlurm(t)
	request := Request{
		Name: "tellers", Source: modeltest.Generate(t, tellers), Shards: 3, AtOnce: 2,
		Folder: filepath.Join(t.TempDir(), `a\b %a`),
	}
	awaitMerge(t, submit(t, request))
	checkReport(t, request)
}

func TestGNUParallelRunsTheSameShards(t *testing.T) {
	if version, _ := exec.Command("parallel", "--version").Output(); !strings.HasPrefix(string(version), "GNU parallel") {
		t.Skip("GNU parallel is not installed")
	}
	simulator := modeltest.Build(t, tellers)
	t.Chdir(t.TempDir())
	t.Setenv("PARALLEL_HOME", t.TempDir())
	merged := outputOf(t, "sh", "-ec", `
		seq 0 7 | parallel "$0" -reps 20 -sweep tellers=5..8 -workers 1 -shard {}/8 -results {}.jsonl
		"$0" -merge *.jsonl`, simulator)
	if want := outputOf(t, simulator, "-reps", "20", "-sweep", "tellers=5..8"); merged != want {
		t.Errorf("merged:\n%s\nlocal:\n%s", merged, want)
	}
}
