package cluster

import "testing"

func TestIndexRanges(t *testing.T) {
	if got, want := indexRanges([]int{0, 1, 2, 4, 7, 8, 10}), "0-2,4,7-8,10"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
