package experiment

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/report"
)

// plannedScenario is one scenario of an experiment.
type plannedScenario struct {
	index    int
	choice   scenarioChoice
	options  *commandOptions
	prepared Scenario
	common   kernel.Plan // what its replications share
	results  *report.ScenarioResults

	layout    atomic.Pointer[report.SheetLayout]
	naming    sync.Mutex
	described atomic.Bool // the layout comes from this simulator, not only from a file
	dropped   atomic.Bool // by a selection

	cost time.Duration // what the pool expects of a replication
}

func (e *plannedExperiment) planScenario(index int, choice scenarioChoice) (*plannedScenario, error) {
	model, o := e.model, e.options
	values, spellings, err := resolveParams(model.Params, slices.Concat(choice.block.Settings, o.settings, choice.swept))
	if err != nil {
		return nil, err
	}
	names := []string{choice.block.Name}
	for _, setting := range choice.swept {
		name, _ := splitSetting(setting)
		names = append(names, name+"="+spellings[slices.Index(paramNames(model.Params), name)].Text)
	}
	s := &plannedScenario{index: index, choice: choice, options: o, cost: parcelDuration, results: &report.ScenarioResults{
		Name: strings.TrimPrefix(strings.Join(names, ", "), ", "), Description: choice.block.Description, Params: spellings,
	}}
	err = guardModelCode(model, func() error {
		if len(e.inputs) < len(model.Inputs) {
			s.prepared = storedTimes(e.stored.Header, index)
		} else {
			s.prepared = model.Prepare(append(values, e.inputs...))
		}
		return s.settleTimes()
	})
	return s, s.placeFailure(err)
}

// placeFailure adds the scenario to err, if that is a *modelFailure.
func (s *plannedScenario) placeFailure(err error) error {
	var failure *modelFailure
	if errors.As(err, &failure) {
		failure.scenario = s.results.Name
	}
	return err
}

func (s *plannedScenario) settleTimes() error {
	o := s.options
	p := kernel.Plan{
		Seed: o.seed, Until: s.prepared.Until, Warmup: s.prepared.Warmup,
		MaxSteps: o.maxSteps, MaxEvents: o.maxEvents, Batches: o.batches,
	}
	if o.until != nil {
		p.Until = *o.until
	}
	if o.warmup != nil {
		p.Warmup = *o.warmup
	} else if o.warmupRule != nil {
		p.Warmup = 0
	}
	if !(p.Until >= 0) {
		fault.Fail(fault.Nowhere, "until must be a time from 0 on, but it is "+fault.FloatText(p.Until))
	}
	if !(p.Warmup >= 0) || math.IsInf(p.Warmup, 1) {
		fault.Fail(fault.Nowhere, "warmup must be a finite time from 0 on, but it is "+fault.FloatText(p.Warmup))
	}
	if (o.batches > 0 || o.warmupRule != nil) && (math.IsInf(p.Until, 1) || p.Until <= p.Warmup) {
		return usageError("-batches and -warmup auto cut a run into equal parts, so they need an -until that is finite and beyond the warm-up")
	}
	s.common = p
	return nil
}

// replicationPlan gives the two of an antithetic pair the random numbers of the pair's number.
func (s *plannedScenario) replicationPlan(replication int64) kernel.Plan {
	p := s.common
	p.Replication = replication
	if s.options.antithetic {
		p.Replication, p.Inverse, p.Antithetic = replication/2, true, replication%2 == 1
	}
	return p
}

// repeatFlags runs one replication again by itself.
func (s *plannedScenario) repeatFlags(replication int64) string {
	words := strings.Fields(fmt.Sprintf("-seed %d -replication %d", s.options.seed, replication))
	for _, f := range s.options.given {
		if f.name == "-warmup" && findWarmupRule(f.value) != nil {
			f.value = fault.FloatText(s.common.Warmup)
		}
		if f.role == shapingFlag {
			words = append(words, f.name, shellWord(f.value))
		}
	}
	if name := s.choice.block.Name; name != "" {
		words = append(words, "-scenario", shellWord(name))
	}
	for _, setting := range s.choice.swept {
		words = append(words, "-set", shellWord(setting))
	}
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), " ")
}

// inScenario ends a message with the scenario's name, if it has one.
func (s *plannedScenario) inScenario() string {
	if s.results.Name == "" {
		return ""
	}
	return " with " + s.results.Name
}

// checkMetrics refuses flags that name a metric which the scenario lacks.
func (s *plannedScenario) checkMetrics(layout *report.SheetLayout) error {
	metrics := append([]string{s.options.goalMetric()}, s.options.warmupOn...)
	for _, target := range s.options.precision {
		metrics = append(metrics, target.Metric)
	}
	for _, metric := range metrics {
		if metric == "" || layout.IndexOf(metric) >= 0 {
			continue
		}
		hint := nearestNameHint(metric, layout.Keys())
		for _, meant := range []string{metric + ".count", metric + ".mean", strings.TrimPrefix(metric, "stat.")} {
			if layout.IndexOf(meant) >= 0 {
				hint = "; did you mean " + meant + "?"
			}
		}
		if hint == "" {
			hint = "; -format json lists them"
		}
		return usageError(fmt.Sprintf("there is no metric %q%s%s", metric, s.inScenario(), hint))
	}
	return nil
}

// probeMetrics finds a mistyped metric at once, from a run that ends at time 0. If the
// model fails so early, the check is left to the first replication.
func (s *plannedScenario) probeMetrics(model *ModelInfo) error {
	var probe report.Sheet
	probe.Begin(true)
	failure := guardModelCode(model, func() error {
		built := s.prepared.New()
		built.Run(kernel.Plan{Seed: s.common.Seed, MaxSteps: s.common.MaxSteps, Print: func(string) {}}, nil)
		built.Report(&probe)
		return nil
	})
	if failure != nil {
		return nil
	}
	return s.checkMetrics(probe.Layout())
}
