package fault

import (
	"slices"
	"testing"
)

func TestPlacesAreLocatedByNumberAcrossLinesAndFiles(t *testing.T) {
	got := LocatePlaces([]ModelFile{
		{"a.hcl", []int{4, 9}, []ModelLine{{"x = y / z", []PlaceColumn{{3, 5}, {1, 9}}}, {"stop {}", []PlaceColumn{{4, 1}}}}},
		{"b.hcl", []int{2}, []ModelLine{{"  wait {}", []PlaceColumn{{2, 3}}}}},
	})
	want := []Position{{}, {"a.hcl", 4, 9, "x = y / z"}, {"b.hcl", 2, 3, "  wait {}"}, {"a.hcl", 4, 5, "x = y / z"}, {"a.hcl", 9, 1, "stop {}"}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
