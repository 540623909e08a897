package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"
)

var tinyHold = workload{"tiny", "hold", holdProblem{pending: 10}, [paceCount]int{1001, 101, 11}}

// fakeHold takes a microsecond to set up, and for each event as many nanoseconds as the program's name says.
func fakeHold(commandLine []string) (string, time.Duration, error) {
	cost, costErr := strconv.Atoi(commandLine[0])
	events, eventsErr := strconv.Atoi(commandLine[3])
	return fmt.Sprint("clock ", float64(events)/10), time.Duration(1000 + cost*events), errors.Join(costErr, eventsErr)
}

func fakeContenders() []contender {
	return []contender{
		programContender("desgen", "v1", fullPace, "2"),
		programContender("baseline", "v2", fullPace, "4"),
		programContender("peer", "v3", interpretedPeerPace, "300"),
	}
}

func TestReportComparesDifferentSizesWithoutSetUp(t *testing.T) {
	rows, err := measure([]workload{tinyHold}, fakeContenders(), 3, fakeHold, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	report{contenders: fakeContenders(), skipped: []string{"other is not installed"}, rounds: 3, rows: rows}.write(&out)
	for _, want := range []string{
		"| tiny | event | 2.00 | 4.00 (2.00×) | 300 (150×) | 0.50 | 0.60 |\n",
		"- peer: v3\n",
		"- Skipped: other is not installed\n",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in:\n%s", want, &out)
		}
	}
}

func TestEqualRunsAreSharedOnlyWithinARound(t *testing.T) {
	runs := 0
	counting := func(commandLine []string) (string, time.Duration, error) {
		runs++
		return fakeHold(commandLine)
	}
	if _, err := measure([]workload{tinyHold, tinyHold}, fakeContenders()[:1], 3, counting, io.Discard); err != nil {
		t.Fatal(err)
	}
	if runs != 6 {
		t.Errorf("%d runs, want a set-up and a full run in each of 3 rounds", runs)
	}
}

func TestWrongAnswerEndsTheComparison(t *testing.T) {
	for _, output := range []string{"clock 90", "clock 110", "clock NaN", "clock", "clock soon", "time 100", ""} {
		wrong := func(commandLine []string) (string, time.Duration, error) {
			_, spent, err := fakeHold(commandLine)
			return output, spent, err
		}
		if _, err := measure([]workload{tinyHold}, fakeContenders()[:1], 1, wrong, io.Discard); err == nil {
			t.Errorf("%q was accepted", output)
		}
	}
}

func TestSimulatorAnswers(t *testing.T) {
	figures, err := readSimulatorAnswers(`{"scenarios": [{"metrics": {"tick.count": {"mean": 1004, "sd": null}}}]}`)
	if err != nil {
		t.Fatal(err)
	}
	if err := figures.check(tinyHold.problem.forSimulator(1000).expected); err != nil {
		t.Error(err)
	}
	if _, err := readSimulatorAnswers(`{}`); err == nil {
		t.Error("results without a scenario were accepted")
	}
}

func TestQueueWithoutItsSpecialFeatureIsRefused(t *testing.T) {
	const size = 1000
	problem := workshop()
	expected := problem.forProgram(size).expected
	figures := answers{"served": size, "transit": problem.meanTransit, "population": problem.meanTransit, "preempted": 0}
	if figures.check(expected) == nil {
		t.Error("a workshop without evictions was accepted")
	}
	figures["preempted"] = size / 5
	if err := figures.check(expected); err != nil {
		t.Error(err)
	}
}

func TestMedian(t *testing.T) {
	if odd, even := median([]float64{9, 1, 2}), median([]float64{9, 1, 2, 4}); odd != 2 || even != 3 {
		t.Errorf("got %g and %g, want 2 and 3", odd, even)
	}
}

func TestChooseWorkloads(t *testing.T) {
	if chosen, err := chooseWorkloads([]string{"hold_1m"}); err != nil || len(chosen) != 1 || chosen[0].name != "hold_1m" {
		t.Errorf("got %v, %v", chosen, err)
	}
	if _, err := chooseWorkloads([]string{"hold"}); err == nil {
		t.Error("an unknown workload was accepted")
	}
}

func TestEveryWorkloadHasItsModel(t *testing.T) {
	for _, w := range workloads {
		if _, err := os.Stat(builder{root: "../.."}.source("models", w.model+".hcl")); err != nil {
			t.Error(err)
		}
	}
}

func TestPeerWithoutACompilerIsSkipped(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := (builder{}).cppPeer(systemC); !errors.Is(err, errNotInstalled) {
		t.Errorf("got %v, want %v", err, errNotInstalled)
	}
}
