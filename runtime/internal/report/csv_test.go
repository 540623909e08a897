package report

import "testing"

func TestCSVColumnsHaveDifferentNames(t *testing.T) {
	var sheet Sheet
	sheet.Begin(true)
	sheet.Section("output", "scenario", "")
	sheet.Value("", 1)
	scenario := &ScenarioResults{Name: "calm", Params: []ParamText{{Name: "replication"}, {Name: "tills"}}, Layout: sheet.Layout()}
	_, header := NewCSVTable(&ExperimentResults{Scenarios: []*ScenarioResults{scenario}})
	if want := "replication,scenario,model.replication,tills,model.scenario\n"; string(header) != want {
		t.Errorf("got %q, want %q", header, want)
	}
}
