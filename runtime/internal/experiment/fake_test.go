package experiment

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/report"
)

// sim stands in for a generated simulator. Its one event comes at time 3.5.
type sim struct {
	clock     kernel.Clock
	source    rand.PCG
	onArrival func(s *sim)
	onReport  func(s *sim, into *report.Sheet)
}

func (s *sim) Clock() *kernel.Clock { return &s.clock }

func (s *sim) Run(p kernel.Plan, table *report.Trace) {
	s.clock.Begin(p)
	s.source.Seed(p.Seed, uint64(p.Replication))
	if table != nil {
		table.Row(0, "init")
		table.Number("replication", float64(p.Replication))
		table.EndRow()
	}
	s.clock.Now = 3.5
	s.arrival()
	switch {
	case s.clock.Ending != kernel.Running:
	case math.IsInf(p.Until, 1):
		s.clock.Ending = kernel.RanDry
	default:
		s.clock.Now, s.clock.Ending = p.Until, kernel.ReachedUntil
	}
}

func (s *sim) arrival() {
	if s.onArrival != nil {
		s.onArrival(s)
	}
}

func (s *sim) departure() {
	for range strings.Lines("a loop body is a function of its own") {
		s.helper()
	}
}

func (s *sim) helper() { fault.Fail(1, "the list is empty") }

func (s *sim) Report(into *report.Sheet) {
	p := s.clock.Plan
	for i, x := range []float64{float64(s.source.Uint64()>>11) / (1 << 53), p.Until, p.Warmup, float64(p.MaxSteps)} {
		into.Section("output", []string{"draw", "until", "warmup", "steps"}[i], "")
		into.Value("", x)
	}
	into.Left("customer entities", p.Replication%3)
	if s.onReport != nil {
		s.onReport(s, into)
	}
}

func fakeModel(prototype *sim) *ModelInfo {
	return &ModelInfo{
		Name: "shop", Description: "A shop.", TimeUnit: "minutes", Seed: 1, Replications: 2,
		Positions: []fault.Position{
			{File: "shop.hcl", Line: 1, Column: 1, Text: `model "shop" {`},
			{File: "shop.hcl", Line: 12, Column: 3, Text: "\t leave \"line\" {}"},
		},
		Routines: []RoutineInfo{{"arrival", `event "arrival"`}, {"departure", `event "departure"`}},
		CheckSeed: func(seed uint64) error {
			if seed == 0 {
				return errors.New("this generator cannot start from 0")
			}
			return nil
		},
		Prepare: func([]ParamValue) Scenario {
			return Scenario{Until: 480, Warmup: 1, New: func() Simulator {
				return &sim{onArrival: prototype.onArrival, onReport: prototype.onReport}
			}}
		},
	}
}

var fakeParams = []ParamInfo{
	{Name: "cashiers", Description: "Tills that are open", Kind: IntParam, Default: "2", Min: "1", Max: "9007199254740992"},
	{Name: "gap", Kind: FloatParam, Default: "0.5", Min: "0"},
	{Name: "gaps", Kind: FloatParam, Depth: 2, Default: "[[1, 2], []]", Max: "10"},
	{Name: "express", Kind: BoolParam, Default: "false"},
}

func modelWithParams(prototype *sim) *ModelInfo {
	model := fakeModel(prototype)
	model.Params = fakeParams
	return model
}

// changeScenario has change applied to each scenario that the model prepares.
func changeScenario(model *ModelInfo, change func(*Scenario)) *ModelInfo {
	prepare := model.Prepare
	model.Prepare = func(values []ParamValue) Scenario {
		prepared := prepare(values)
		change(&prepared)
		return prepared
	}
	return model
}

type outcome struct {
	Status         int
	Stdout, Stderr string
}

func invoke(model *ModelInfo, flags string, more ...string) outcome {
	var stdout, stderr strings.Builder
	status := RunCommand(model, append(strings.Fields(flags), more...), &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

func wantAll(t *testing.T, text string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in:\n%s", want, text)
		}
	}
}

func wantFailure(t *testing.T, got outcome, status int, message string) {
	t.Helper()
	if got.Status != status || got.Stdout != "" || !strings.Contains(got.Stderr, message) {
		t.Errorf("got %+v, want status %d and only %q", got, status, message)
	}
}
