package journal

import "testing"

func TestWhatMakesAnotherExperiment(t *testing.T) {
	stored := mustRead(t, fileOf(t, shopLines(t)...))
	for message, change := range map[string]func(*ExperimentHeader){
		"the model is shop in that file, but bank": func(h *ExperimentHeader) { h.Model = "bank" },
		"the model has changed":                    func(h *ExperimentHeader) { h.Fingerprint = "abd" },
		"-seed is 1":                               func(h *ExperimentHeader) { h.Seed = 2 },
		"-antithetic is false":                     func(h *ExperimentHeader) { h.Antithetic = true },
		"-batches is 0":                            func(h *ExperimentHeader) { h.Batches = 2 },
		"-max-events is 0":                         func(h *ExperimentHeader) { h.MaxEvents = 9 },
		"-warmup-on is [] in that file, but [x]":   func(h *ExperimentHeader) { h.WarmupOn = []string{"x"} },
		"the number of scenarios is 2":             func(h *ExperimentHeader) { h.Scenarios = h.Scenarios[:1] },
		"the number of inputs is 1":                func(h *ExperimentHeader) { h.Inputs = append(h.Inputs, InputHeader{}) },
		"the data of input log is 3 rows":          func(h *ExperimentHeader) { h.Inputs[0].Data = "4 rows" },
		"the number of params is 1":                func(h *ExperimentHeader) { h.Scenarios[0].Params = nil },
		"param tills of scenario 1 is 2":           func(h *ExperimentHeader) { h.Scenarios[1].Params[0].Text = "3" },
		"-until of scenario 0 is 480":              func(h *ExperimentHeader) { h.Scenarios[0].Until = "infinity" },
		"-warmup of scenario 1 is 0":               func(h *ExperimentHeader) { h.Scenarios[1].Warmup = "auto" },
	} {
		h := shopHeader()
		change(h)
		wantError(t, stored.Match(h), message)
		if h.Identity() == shopHeader().Identity() {
			t.Errorf("%s: the identity stays", message)
		}
	}
	must(t, stored.MatchModel("shop", "abc"))
	wantError(t, stored.MatchModel("shop", "abd"), "its fingerprint is abc in that file, but abd")
}

func TestWordsForPeopleMakeNoOtherExperiment(t *testing.T) {
	h := shopHeader()
	h.Description, h.TimeUnit, h.Inputs[0].File = "A shop.", "hours", "june.csv"
	h.Scenarios[0].Name, h.Scenarios[0].Description = "calm", "Few come."
	must(t, mustRead(t, fileOf(t, shopLines(t)...)).Match(h))
	if h.Identity() != shopHeader().Identity() {
		t.Error("the identity changed")
	}
}
