package trace

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func read(t *testing.T, text string) *Summary {
	t.Helper()
	summary, err := Read("t.csv", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return summary
}

func TestLevelsComeFromNumbersBoolsAndLists(t *testing.T) {
	got := map[string][]Stretch{}
	for _, level := range read(t, "\ufefftime,event,busy,line,note,busy.area,line.length.area\r\n"+
		"0,init,false,,x,0,0\r\n1,a,TRUE,c#1 c#2 +3 more,x,0,0\r\n3,b,true,c#1 c#2 +9 more,x,0,0\r\n3,b,true,c#1,x,0,0\r\n4,c,false,,x,0,0\r\n5,torn").Levels {
		got[level.Name] = level.Stretches
	}
	want := map[string][]Stretch{
		"busy":        {{0, 1, 0, 0, 0}, {1, 4, 1, 1, 1}},
		"line.length": {{0, 1, 0, 0, 0}, {1, 3, 5, 5, 5}, {3, 4, 1, 1, 1}},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestALongLevelKeepsItsPeakAndItsArea(t *testing.T) {
	const changes, peakAt = 1_000_000, 654_321
	level, area := NewLevel("x"), 0.0
	for i := range changes {
		value := float64(i % 7)
		if i == peakAt {
			value = 99
		}
		level.Change(float64(i), value)
		area += value
	}
	level.HoldUntil(changes)
	if n := len(level.Stretches); n > mostStretches || n < mostStretches/3 {
		t.Errorf("%d stretches", n)
	}
	for _, s := range level.Stretches {
		area -= s.Mean * (s.To - s.From)
		if (s.High == 99) != (s.From <= peakAt && peakAt < s.To) {
			t.Errorf("the peak is misplaced in %v", s)
		}
	}
	if math.Abs(area) > 1e-3 {
		t.Errorf("the area is off by %g", area)
	}
}

func TestAChronogramFollowsTheFirstToCome(t *testing.T) {
	text := "time,event,who_waits,c.population\n1,a,c#1:queues(desk),1\n2,a,c#1:goes,1\n2,a,c#1:holds(desk),1\n3,a,c#1:goes,0\n"
	for i := 2; i < 100; i++ {
		text += fmt.Sprintf("%d,a,c#%d:waits,1\n", 2+i, i)
	}
	c := read(t, text).Chronogram
	if diff := cmp.Diff([]Span{{1, 2, Doing{Queues, "desk"}}, {2, 3, Doing{Holds, "desk"}}}, c.Lanes[0].Spans); diff != "" {
		t.Error(diff)
	}
	if len(c.Lanes) != mostLanes || c.End != 66 {
		t.Errorf("%d lanes until %g", len(c.Lanes), c.End)
	}
}

func TestFlawsAreNamedWithTheirLine(t *testing.T) {
	const header = "time,event,r.busy\n0,init,0\n"
	for rows, want := range map[string]string{
		"soon,a,1\n":     `t.csv:3: "soon" is not a time`,
		"2,a,1\n1,a,1\n": "t.csv:4: the time 1 is before",
		"1,a,many\n":     `t.csv:3: "many" in the column "r.busy" is not a number`,
		"1,a\n2,a,1\n":   "t.csv:3: wrong number of fields",
	} {
		if _, err := Read("t.csv", strings.NewReader(header+rows)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", rows, err, want)
		}
	}
	if _, err := Read("t.csv", strings.NewReader("time,event,x\r0,init,1\r")); err == nil || !strings.Contains(err.Error(), "CR alone") {
		t.Errorf("lines that end in CR give %v", err)
	}
	if _, err := Read("t.csv", strings.NewReader("time  event\n")); !errors.Is(err, ErrNotTrace) {
		t.Errorf("a text trace gives %v", err)
	}
}
