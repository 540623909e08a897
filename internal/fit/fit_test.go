package fit

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/desgen/desgen/internal/modeltest"
)

func writeFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func dataFile(t *testing.T, rows int, cell func(*rand.Rand) string) string {
	source := rand.New(rand.NewPCG(1, 2))
	lines := []string{"x"}
	for range rows {
		lines = append(lines, cell(source))
	}
	return writeFile(t, "data.csv", strings.Join(lines, "\n")+"\n")
}

func printed(t *testing.T, request Request) string {
	t.Helper()
	var out strings.Builder
	if err := Run(request, &out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func fitted(t *testing.T, request Request) (r distributionReport) {
	t.Helper()
	request.Format = "json"
	if err := json.Unmarshal([]byte(printed(t, request)), &r); err != nil {
		t.Fatal(err)
	}
	return r
}

// simulate gives the mean of each of a model's metrics.
func simulate(t *testing.T, model string) func(metric string) float64 {
	t.Helper()
	output, err := exec.Command(modeltest.Build(t, writeFile(t, "model.hcl", model)), "-format", "json").Output()
	var results struct {
		Scenarios []struct {
			Metrics map[string]struct{ Mean float64 }
		}
	}
	if err != nil || json.Unmarshal(output, &results) != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return func(metric string) float64 { return results.Scenarios[0].Metrics[metric].Mean }
}

func TestEveryExpressionMeansTheSameInAModel(t *testing.T) {
	var reports []distributionReport
	for _, cell := range []func(*rand.Rand) string{
		func(r *rand.Rand) string { return fmt.Sprintf("%.6f", distuv.Beta{Alpha: 4, Beta: 9, Src: r}.Rand()) },
		func(r *rand.Rand) string { return fmt.Sprint(distuv.Binomial{N: 8, P: 0.4, Src: r}.Rand()) },
		func(r *rand.Rand) string { return fmt.Sprint(r.IntN(4) / 3) },
	} {
		reports = append(reports, fitted(t, Request{File: dataFile(t, 1000, cell)}))
	}
	var tallies, records strings.Builder
	for _, r := range reports {
		for _, fit := range r.Ranking {
			fmt.Fprintf(&tallies, "tally \"of_%s\" {}\n", fit.Family)
			value := fit.Expression
			if fit.Family == "bernoulli" {
				value += " ? 1 : 0"
			}
			fmt.Fprintf(&records, "record \"of_%s\" { value = %s }\n", fit.Family, value)
		}
	}
	if families := strings.Count(tallies.String(), "\n"); families != 17 {
		t.Errorf("%d families were fitted, want all 17:\n%s", families, &tallies)
	}
	metric := simulate(t, fmt.Sprintf("model \"m\" {}\n%sinit {\nfor \"i\" {\nin = range(100000)\n%s}\n}\n", &tallies, &records))
	for _, r := range reports {
		for _, fit := range r.Ranking {
			mean, sd := metric("of_"+fit.Family+".mean"), metric("of_"+fit.Family+".sd")
			if math.Abs(mean/fit.Mean-1) > 0.02 || math.Abs(sd/fit.SD-1) > 0.02 {
				t.Errorf("%s gives mean %v and sd %v, but fit said %v and %v", fit.Expression, mean, sd, fit.Mean, fit.SD)
			}
			if fit.Expression == *r.Choice && math.Abs(mean/r.Mean-1) > 0.02 {
				t.Errorf("%s gives mean %v, but the data's is %v", fit.Expression, mean, r.Mean)
			}
		}
	}
}

func TestWholeNumbers(t *testing.T) {
	counts := dataFile(t, 500, func(r *rand.Rand) string { return fmt.Sprint(distuv.Poisson{Lambda: 9, Src: r}.Rand()) })
	minutes := dataFile(t, 500, func(r *rand.Rand) string { return fmt.Sprintf("%.0f", math.Exp(2.5+0.6*r.NormFloat64())) })
	for _, c := range []struct {
		request    Request
		as, choice string
	}{
		{Request{File: counts}, asDiscrete, "poisson("},
		{Request{File: counts, Unit: "minutes"}, asContinuous, ""},
		{Request{File: counts, As: asContinuous}, asContinuous, ""},
		{Request{File: minutes}, asContinuous, "lognormal("},
	} {
		if r := fitted(t, c.request); r.As != c.as || r.Choice == nil || !strings.HasPrefix(*r.Choice, c.choice) || len(r.Warnings) > 0 {
			t.Errorf("%+v gives\n%s", c.request, printed(t, c.request))
		}
	}
	if r := fitted(t, Request{File: minutes, As: asDiscrete}); r.Choice != nil {
		t.Errorf("rounded lognormal times pass for %s", *r.Choice)
	}
}

func TestWarnings(t *testing.T) {
	row := 0
	for want, cell := range map[string]func(*rand.Rand) string{
		"The fit's mean": func(r *rand.Rand) string {
			if row == 7 {
				return "999"
			}
			return fmt.Sprint(math.Exp(r.NormFloat64()))
		},
		"values drift": func(r *rand.Rand) string { return fmt.Sprint(float64(row)/1000 + r.NormFloat64()) },
		"exactly 0":    func(r *rand.Rand) string { return fmt.Sprint(max(r.NormFloat64(), 0)) },
	} {
		row = 0
		file := dataFile(t, 1000, func(r *rand.Rand) string { row++; return cell(r) })
		if text := printed(t, Request{File: file}); !strings.Contains(text, want) {
			t.Errorf("no warning %q in\n%s", want, text)
		}
	}
}

// arrivalLog has 3,000 Poisson arrivals, with their times cut to the minute.
func arrivalLog(t *testing.T, perHour func(hour int) float64) string {
	clock := time.Date(2026, time.March, 4, 10, 30, 0, 0, time.UTC)
	return dataFile(t, 3000, func(r *rand.Rand) string {
		for {
			clock = clock.Add(time.Duration(r.ExpFloat64() * float64(time.Minute)))
			if 60*r.Float64() < perHour(clock.Hour()) {
				return clock.Format("2006-01-02 15:04")
			}
		}
	})
}

func morningRush(hour int) float64 {
	switch {
	case hour < 8 || hour >= 18:
		return 0
	case hour < 12:
		return 48
	}
	return 12
}

func TestGapsBetweenTimestamps(t *testing.T) {
	r := fitted(t, Request{File: arrivalLog(t, func(int) float64 { return 40 }), Unit: "seconds"})
	if r.Choice == nil || !strings.HasPrefix(*r.Choice, "exponential(") || math.Abs(r.Mean-90) > 5 || len(r.Warnings) > 0 {
		t.Errorf("steady arrivals give %+v", r)
	}
	text := printed(t, Request{File: arrivalLog(t, morningRush)})
	if !strings.Contains(text, "gaps are correlated") || !strings.Contains(text, "use -rates") {
		t.Errorf("a daily rush gives\n%s", text)
	}
}

func TestPrintedRatesDriveASource(t *testing.T) {
	text := printed(t, Request{File: arrivalLog(t, morningRush), Rates: "2h"})
	_, settings, _ := strings.Cut(text, "\n  rate = ")
	metric := simulate(t, fmt.Sprintf(`
model "m" { until = 1440 * 100 }
counter "hour" { count = 24 }
event "arrival" {
  record "hour[floor(now / 60) %% 24]" {}
}
source "door" {
  start = arrival
  rate = %s
}`, settings))
	for hour := range 24 {
		if got, want := metric(fmt.Sprintf("hour[%d].count", hour))/100, morningRush(hour); math.Abs(got-want) > 0.65*math.Sqrt(want) {
			t.Errorf("hour %d has %v arrivals, want %v", hour, got, want)
		}
	}
}
