package journal

import (
	"fmt"
	"hash/fnv"
	"strings"

	"github.com/desgen/desgen/runtime/internal/report"
)

// ExperimentHeader holds all that decides what a replication gives, and what a reader needs to present it.
type ExperimentHeader struct {
	Model       string           `json:"model"`
	Description string           `json:"description"`
	TimeUnit    string           `json:"time_unit"`
	Fingerprint string           `json:"fingerprint"`
	Seed        uint64           `json:"seed"`
	Antithetic  bool             `json:"antithetic"`
	Batches     int64            `json:"batches"`
	MaxEvents   int64            `json:"max_events"`
	WarmupOn    []string         `json:"warmup_on,omitempty"`
	Scenarios   []ScenarioHeader `json:"scenarios"`
	Inputs      []InputHeader    `json:"inputs,omitempty"`
}

// InputHeader says what data an input had.
type InputHeader struct {
	Name string `json:"name"`
	File string `json:"file"`
	Data string `json:"data"`
}

// ScenarioHeader is one scenario of an ExperimentHeader. Its times are spelled as after their flags.
type ScenarioHeader struct {
	Name        string             `json:"name"`
	Description string             `json:"description"`
	Params      []report.ParamText `json:"params"`
	Until       string             `json:"until"`
	Warmup      string             `json:"warmup"`
}

type experimentFact struct{ subject, value string }

// facts lists what two runs must share to use one file. A count comes before what it counts.
func (h *ExperimentHeader) facts() []experimentFact {
	facts := []experimentFact{
		{"the model", h.Model},
		{"the model has changed: its fingerprint", h.Fingerprint},
		{"-seed", fmt.Sprint(h.Seed)},
		{"-antithetic", fmt.Sprint(h.Antithetic)},
		{"-batches", fmt.Sprint(h.Batches)},
		{"-max-events", fmt.Sprint(h.MaxEvents)},
		{"-warmup-on", "[" + strings.Join(h.WarmupOn, " ") + "]"},
		{"the number of scenarios", fmt.Sprint(len(h.Scenarios))},
	}
	if h.Inputs != nil {
		facts = append(facts, experimentFact{"the number of inputs", fmt.Sprint(len(h.Inputs))})
	}
	for _, input := range h.Inputs {
		facts = append(facts, experimentFact{"the data of input " + input.Name, input.Data})
	}
	for i, s := range h.Scenarios {
		where := ""
		if len(h.Scenarios) > 1 {
			where = fmt.Sprintf(" of scenario %d", i)
		}
		facts = append(facts, experimentFact{"the number of params", fmt.Sprint(len(s.Params))})
		for _, p := range s.Params {
			facts = append(facts, experimentFact{"param " + p.Name + where, p.Text})
		}
		facts = append(facts, experimentFact{"-until" + where, s.Until}, experimentFact{"-warmup" + where, s.Warmup})
	}
	return facts
}

// Identity is equal for experiments that can share a results file.
func (h *ExperimentHeader) Identity() string {
	sum := fnv.New64a()
	for _, fact := range h.facts() {
		fmt.Fprintln(sum, fact.value)
	}
	return fmt.Sprintf("%016x", sum.Sum64())
}

// differenceFrom names the first fact that is otherwise elsewhere, or is empty.
func (h *ExperimentHeader) differenceFrom(other *ExperimentHeader, elsewhere string) string {
	others := other.facts()
	for i, fact := range h.facts() {
		if i == len(others) {
			return "that file has more to its experiment than there is " + elsewhere
		}
		if fact.value != others[i].value {
			return report.PrintableText(fmt.Sprintf("%s is %s in that file, but %s %s", fact.subject, fact.value, others[i].value, elsewhere))
		}
	}
	return ""
}
