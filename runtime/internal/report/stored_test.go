package report

import (
	"encoding/json"
	"math"
	"reflect"
	"testing"
)

func TestStoredNumbersKeepEveryBit(t *testing.T) {
	want := storedNumbers{0, math.Copysign(0, -1), 0.1, 1.0 / 3, math.MaxFloat64, math.SmallestNonzeroFloat64, math.Inf(1), math.Inf(-1), math.NaN()}
	var got storedNumbers
	text, err := json.Marshal(want)
	if err != nil || json.Unmarshal(text, &got) != nil || len(got) != len(want) {
		t.Fatalf("%v: %s gave %v", err, text, got)
	}
	for i := range want {
		if math.Float64bits(got[i]) != math.Float64bits(want[i]) {
			t.Errorf("%v came back as %v", want[i], got[i])
		}
	}
}

func TestStoredLayoutKeepsEveryName(t *testing.T) {
	want := resultsOf(t, 1, fillBank).Scenarios[0].Layout
	got := new(SheetLayout)
	text, err := json.Marshal(want)
	if err != nil || json.Unmarshal(text, got) != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("%v, or the layout changed", err)
	}
}
