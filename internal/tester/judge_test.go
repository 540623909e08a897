package tester

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/desgen/desgen/ir"
)

func TestVerdicts(t *testing.T) {
	const null = `"n": 0, "mean": null`
	for _, c := range []struct {
		want     ir.Expectation
		estimate string
		holds    bool
		text     string
	}{
		{ir.Expectation{Value: 0.3}, `"n": 4, "mean": 0.30000000000000004`, true, "0.3, want 0.3"},
		{ir.Expectation{Value: 0.3}, `"n": 4, "mean": 0.300000001`, false, "0.300000001, want 0.3"},
		{ir.Expectation{Value: 0}, `"n": 4, "mean": 1e-30`, false, "1e-30, want 0"},
		{ir.Expectation{Value: 1}, `"n": 4, "mean": 12345678`, false, "12345678, want 1"},
		{ir.Expectation{Value: 0.7, Within: 0.1}, `"n": 4, "mean": 0.8`, true, "0.8, want 0.7 ± 0.1"},
		{ir.Expectation{Value: 0.7, Within: 0.1}, `"n": 3, "mean": 0.59`, false, "0.59 (from 3 of 4 replications), want 0.7 ± 0.1"},
		{ir.Expectation{Value: 0}, null, false, "null, want 0"},
		{ir.Expectation{Value: 1, IsBool: true}, `"n": 4, "mean": 0.75`, false, "true in 3 of 4 replications, want true"},
		{ir.Expectation{Claim: ir.IsNull}, null, true, "null, want null"},
		{ir.Expectation{Claim: ir.IsNull}, `"n": 4, "mean": 0`, false, "0, want null"},
		{ir.Expectation{Claim: ir.Between, Min: 2, Max: math.Inf(1)}, `"n": 4, "mean": 2`, true, "2, want at least 2"},
		{ir.Expectation{Claim: ir.Between, Min: math.Inf(-1), Max: -2}, `"n": 4, "mean": -1.99999999`, false, "-1.99999999, want at most -2"},
		{ir.Expectation{Claim: ir.Between, Min: -1, Max: 1}, null, false, "null, want from -1 to 1"},
		{ir.Expectation{Claim: ir.Covers, Value: 1}, `"n": 4, "mean": 1.1, "half_width": 0.12345`, true, "1.1 ± 0.123, want a 95% interval that covers 1"},
		{ir.Expectation{Claim: ir.Covers, Value: 1}, `"n": 4, "mean": 1.1, "half_width": 0.09999`, false, "1.1 ± 0.09999, want a 95% interval that covers 1"},
		{ir.Expectation{Claim: ir.Covers, Value: 1}, `"n": 1, "mean": 1`, false, "1 (from 1 of 4 replications), want a 95% interval that covers 1"},
	} {
		var found results
		if err := json.Unmarshal([]byte(`{"confidence": 0.95, "scenarios": [{"replications": 4, "metrics": {"x": {`+c.estimate+`}}}]}`), &found); err != nil {
			t.Fatal(err)
		}
		c.want.Statistic = "x"
		if got := judge(c.want, found); got.holds != c.holds || got.text != "x is "+c.text {
			t.Errorf("got %v, %q; want %v, %q", got.holds, got.text, c.holds, "x is "+c.text)
		}
	}
}

func TestFailureSurvivesEndlessPrinting(t *testing.T) {
	var stderr tail
	for range 5000 {
		_, _ = stderr.Write([]byte(strings.Repeat("m.hcl:1:1: error: only printed\n", 100)))
	}
	_, _ = stderr.Write([]byte("m.hcl:3:1: error: the real\n  one\n    3 | source\n      | ^\n  at time 1, in replication 0\n"))
	if len(stderr.text) > 2*tailSize {
		t.Errorf("%d bytes are kept", len(stderr.text))
	}
	if got := sortMessages(stderr.String(), "m", true).reason; got != "the real one" {
		t.Errorf("the reason is %q", got)
	}
}
