package experiment

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestFlagsOverrideTheModel(t *testing.T) {
	type summary struct {
		Seed                 uint64
		Replications         int
		Until, Warmup, Steps float64
	}
	for flags, want := range map[string]summary{
		"":                           {1, 2, 480, 1, 1e8},
		"-seed 7 --reps=3":           {7, 3, 480, 1, 1e8},
		"-until=8.5 -warmup 0":       {1, 2, 8.5, 0, 1e8},
		"-max-steps 50 -workers 100": {1, 2, 480, 1, 50},
		"-replication 9 -reps 5":     {1, 1, 480, 1, 1e8},
	} {
		got := invoke(fakeModel(&sim{}), "-format json "+flags)
		var decoded struct {
			Seed      uint64
			Scenarios []struct {
				Replications int
				Metrics      map[string]struct{ Mean float64 }
			}
		}
		if err := json.Unmarshal([]byte(got.Stdout), &decoded); err != nil || got.Status != 0 || got.Stderr != "" {
			t.Fatalf("%s: %v, %+v", flags, err, got)
		}
		s := decoded.Scenarios[0]
		if found := (summary{decoded.Seed, s.Replications, s.Metrics["until"].Mean, s.Metrics["warmup"].Mean, s.Metrics["steps"].Mean}); found != want {
			t.Errorf("%s: got %+v, want %+v", flags, found, want)
		}
	}
}

func TestTextIsTheDefaultFormat(t *testing.T) {
	wantAll(t, invoke(modelWithParams(&sim{}), "").Stdout, "Model shop", "2 replications, seed 1", "cashiers=2",
		"at time 480 minutes, because the time was up", "0.5  customer entities")
	wantAll(t, invoke(fakeModel(&sim{}), "-until infinity -replication 3").Stdout,
		"replication 3 alone", "at time 3.5 minutes, because nothing was left to happen", "Nothing was left in the system")
}

func TestOneReplicationIsTheSameAlone(t *testing.T) {
	all := strings.SplitAfter(invoke(fakeModel(&sim{}), "-format csv -reps 100").Stdout, "\n")
	if len(all) != 102 || all[0] != "replication,draw,until,warmup,steps\n" {
		t.Fatalf("%q", all)
	}
	if alone := invoke(fakeModel(&sim{}), "-format csv -replication 99").Stdout; alone != all[0]+all[100] {
		t.Errorf("alone %q, among others %q", alone, all[100])
	}
}

func TestSetGivesTypedValues(t *testing.T) {
	model := modelWithParams(&sim{})
	var values []ParamValue
	prepare := model.Prepare
	model.Prepare = func(given []ParamValue) Scenario {
		values = given
		return prepare(given)
	}
	got := invoke(model, "-format json -set cashiers=3 -set=cashiers=4 -set gap=infinity -set express=true",
		"-set", "gaps = [ [1, 2.5,], [] ,[-3] ] ")
	want := []ParamValue{{Int: 4}, {Float: math.Inf(1)}, {Items: []ParamValue{
		{Items: []ParamValue{{Float: 1}, {Float: 2.5}}}, {}, {Items: []ParamValue{{Float: -3}}},
	}}, {Bool: true}}
	if diff := cmp.Diff(want, values); diff != "" {
		t.Error(diff, got.Stderr)
	}
	wantAll(t, got.Stdout, `"cashiers": 4,`, `"gap": null,`, `"gaps": [[1,2.5],[],[-3]],`, `"express": true`)
}

func TestWrongUsage(t *testing.T) {
	for flags, message := range map[string]string{
		"-rep 3":                         `there is no flag "-rep"; did you mean -reps?`,
		"-quiet":                         "there is no flag \"-quiet\"\n",
		"shop.hcl":                       `unexpected argument "shop.hcl"`,
		"cashiers=3":                     "set it with -set cashiers=VALUE",
		"-cashiers 3":                    "set it with -set cashiers=VALUE",
		"-reps":                          "-reps needs a value: -reps N",
		"-reps 0":                        `-reps takes a whole number from 1 up, not "0"`,
		"-seed -1":                       "-seed takes a whole number from 0",
		"-seed 0":                        "-seed: this generator cannot start from 0",
		"-until -1":                      "-until takes a time",
		"-until nan":                     "-until takes a time",
		"-warmup infinity":               "-warmup takes a time",
		"-workers 0":                     "-workers takes",
		"-workers 99999":                 "-workers takes",
		"-max-steps 0":                   "-max-steps takes",
		"-replication -1":                "-replication takes",
		"-format xml":                    "text, json or csv",
		"-trace -format":                 "-trace takes a file's name",
		"-set cashiers":                  "-set takes name=value",
		"-set cashier=1":                 `no param "cashier"; did you mean cashiers?`,
		"-set gapss=1":                   "did you mean gaps?",
		"-set cashiers=":                 `"" is not a whole number`,
		"-set cashiers=2.5":              `param cashiers (int): "2.5" is not a whole number; a param takes fractions if its default has a point`,
		"-set cashiers=[1,2]":            `"[1,2]" is not a whole number`,
		"-set cashiers=1,2":              `",2" is left over`,
		"-set cashiers=0":                "0 is out of range; it must be from 1 to",
		"-set cashiers=9007199254740993": "out of range",
		"-set gap=-0.5":                  "it must be at least 0",
		"-set gap=nan":                   `"nan" is not a number`,
		"-set gap=1e999":                 "too large",
		"-set express=1":                 "not true or false",
		"-set gaps=[1,2]":                "(array of arrays of floats): write the array as in [[0.5,2]]",
		"-set gaps=[[1],[2]":             "write the array as in",
		"-set gaps=[[1][2]]":             "write the array as in",
		"-set gaps=[[":                   `"" is not a number`,
		"-set gaps=[[,]]":                "is not a number",
		"-set gaps=[[[1]]]":              "is not a number",
		"-set gaps=[[1]]]":               "left over",
		"-set gaps=[[1,11]]":             "11 is out of range; it must be at most 10",
	} {
		t.Run(flags, func(t *testing.T) {
			wantFailure(t, invoke(modelWithParams(&sim{}), flags), exitWrongUsage, message)
		})
	}
}

func TestParamWithoutDefaultMustBeSet(t *testing.T) {
	model := fakeModel(&sim{})
	model.Params = []ParamInfo{{Name: "n", Kind: IntParam}}
	wantFailure(t, invoke(model, ""), exitWrongUsage, "param n (int) has no default; set it with -set n=VALUE")
	wantAll(t, invoke(model, "-set n=5").Stdout, "n=5")
	wantAll(t, invoke(model, "-h").Stdout, "int, must be set")
}

func TestEndlessRunDrawsAWarning(t *testing.T) {
	model := changeScenario(fakeModel(&sim{}), func(s *Scenario) { s.Endless, s.Until = true, math.Inf(1) })
	wantAll(t, invoke(model, "").Stderr, "warning: this run cannot end: give it a length with -until")
	if got := invoke(model, "-until 5"); got.Stderr != "" {
		t.Errorf("with -until: %+v", got)
	}
}

func TestHelpListsFlagsAndParams(t *testing.T) {
	got := invoke(modelWithParams(&sim{}), "-seed 5 --help")
	if got.Status != exitDone || got.Stderr != "" {
		t.Errorf("%+v", got)
	}
	wantAll(t, got.Stdout, "shop. A shop.", "Times are in minutes", "random numbers (default 1)", "-replication N", "100000000)",
		"int, from 1 to 9007199254740992, default 2", "Tills that are open", "array of arrays of floats, at most 10, default [[1, 2], []]")
}

func TestTraceShowsOneReplicationEvenIfItFails(t *testing.T) {
	if got := invoke(fakeModel(&sim{}), "-trace - -reps 5"); got.Stderr != "time  event  replication\n   0  init             0\n" {
		t.Errorf("%q", got.Stderr)
	}
	path := filepath.Join(t.TempDir(), "steps.CSV")
	wantFailure(t, invoke(fakeModel(&sim{onArrival: (*sim).departure}), "-replication 4 -trace", path), exitRunFailed, "empty")
	if text, err := os.ReadFile(path); err != nil || string(text) != "time,event,replication\n0,init,4\n" {
		t.Errorf("%q, %v", text, err)
	}
}

func TestUnwritableTraceFailsTheRun(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "no", "such.txt")
	wantFailure(t, invoke(fakeModel(&sim{}), "-trace", missing), exitRunFailed, "shop: cannot write the trace: ")
	if _, err := os.Stat("/dev/full"); err == nil {
		wantFailure(t, invoke(fakeModel(&sim{}), "-trace /dev/full"), exitRunFailed, "shop: cannot write the trace: ")
	}
}

func TestClosedPipeGetsOneLine(t *testing.T) {
	for _, flags := range []string{"-h", "-format text", "-format json", "-format csv -reps 1000000000000"} {
		reader, writer, err := os.Pipe()
		if err != nil || reader.Close() != nil {
			t.Fatal(err)
		}
		var stderr strings.Builder
		status := RunCommand(fakeModel(&sim{}), strings.Fields(flags), writer, &stderr)
		if text := stderr.String(); status != exitRunFailed || strings.Count(text, "\n") != 1 || !strings.HasPrefix(text, "shop: cannot write the results: ") {
			t.Errorf("%s: status %d, %q", flags, status, text)
		}
		if err := writer.Close(); err != nil {
			t.Fatal(err)
		}
	}
}
