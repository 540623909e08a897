package names

import (
	"math/rand/v2"
	"testing"
)

func TestWordsBecomeUnexportedNames(t *testing.T) {
	for words, want := range map[string]string{
		"help_desk": "helpDesk", "truck · after load": "truckAfterLoad", "Big-Ben": "bigBen", "__a__b": "aB",
		"2nd": "x2nd", "größe_über": "größeÜber", "待ち": "待ち", "e\u0301te": "ete", "ℂ": "xℂ", "_": "x", "": "x",
	} {
		if got := Camel(words); got != want {
			t.Errorf("Camel(%q) is %q, want %q", words, got, want)
		}
	}
	for words, want := range map[string]string{"help_desk": "HelpDesk", "2nd": "2nd", "über": "Über"} {
		if got := Title(words); got != want {
			t.Errorf("Title(%q) is %q, want %q", words, got, want)
		}
	}
}

func TestAClaimKeepsClearOfKeywordsAndOfNamesInItsScope(t *testing.T) {
	table := New()
	table.Reserve(Sim, "clock")
	for _, c := range []struct {
		claim Claim
		want  string
	}{
		{Claim{Sim, "% frame", "big_truck"}, "bigTruckFrame"},
		{Claim{Sim, "%", "big_truck_frame"}, "bigTruckFrame_2"},
		{Claim{Sim, "%", "bigTruck_frame"}, "bigTruckFrame_3"},
		{Claim{Sim, "% frame", "big_truck"}, "bigTruckFrame"},
		{Claim{Sim, "%", "range"}, "range_"},
		{Claim{Sim, "%", "Range"}, "range_2"},
		{Claim{Sim, "%", "clock"}, "clock_2"},
		{Claim{Package, "%", "clock"}, "clock"},
	} {
		if got := table.Of(c.claim); got != c.want {
			t.Errorf("%v is named %q, want %q", c.claim, got, c.want)
		}
	}
}

func TestClashesAreSettledWhateverTheOrderOfClaims(t *testing.T) {
	want := map[Claim]string{
		{Sim, "set level", ""}:  "setLevel",
		{Sim, "%", "setLevel"}:  "setLevel_2",
		{Sim, "%", "set_level"}: "setLevel_3",
		{Sim, "set %", "level"}: "setLevel_4",
	}
	claims := []Claim{{Sim, "set %", "level"}, {Sim, "%", "set_level"}, {Sim, "%", "setLevel"}, {Sim, "set level", ""}}
	r := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		r.Shuffle(len(claims), func(i, j int) { claims[i], claims[j] = claims[j], claims[i] })
		table := New()
		table.Settle(claims)
		for _, c := range claims {
			if got := table.Of(c); got != want[c] {
				t.Fatalf("among %v, %v is named %q, want %q", claims, c, got, want[c])
			}
		}
	}
}

func TestALocalHidesNothingOfThePackage(t *testing.T) {
	table := New()
	table.Reserve(Package, "job", "job2")
	table.Reserve(Sim, "desk")
	table.KeepForLocals("slot")
	isRefused := func(name string) bool { return name == "i" }
	for words, want := range map[string]string{"job": "job3", "desk": "desk", "func": "func2", "i": "i2", "slot": "slot"} {
		if got := table.Local(words, isRefused); got != want {
			t.Errorf("the local %q is named %q, want %q", words, got, want)
		}
	}
	table.KeepForLocals("seat")
	for owner, want := range map[string]string{"desk": "desk_2", "seat": "seat_2"} {
		if got := table.Of(Claim{Package, "%", owner}); got != want {
			t.Errorf("after the locals, %q is named %q, want %q", owner, got, want)
		}
	}
}
