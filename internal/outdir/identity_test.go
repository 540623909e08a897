package outdir

import "testing"

func TestAModelIsKnownInTheCodeOfEveryRelease(t *testing.T) {
	const experiment = "var thisModel = modelInfo{\n\tName: \"bank\",\n}\n"
	for form, places := range map[string]string{
		"a file beside each place": "var positions = []position{\n\tnowhere: {\"bank.hcl\", 1, 7, \"\"},\n}\n",
		"places by file": "var modelFiles = []modelFile{\n" +
			"\t{\n\t\tName: \"a.hcl\",\n\t\tLines: []modelLine{\n\t\t\t{\"\", []placeColumn{{atDoor, 8}}},\n\t\t},\n\t},\n" +
			"\t{\n\t\tName: \"bank.hcl\",\n\t\tLines: []modelLine{\n\t\t\t{\"\", []placeColumn{{nowhere, 7}}},\n\t\t},\n\t},\n}\n",
	} {
		got, known := identify(map[string][]byte{"experiment.gen.go": []byte(experiment), "places.gen.go": []byte(places)})
		if want := (identity{`"bank"`, "bank.hcl"}); !known || got != want {
			t.Errorf("with %s it is %v, want %v", form, got, want)
		}
	}
}
