package process

import (
	"fmt"
	"slices"
	"testing"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

// The steps of the tests' processes. The place of each is its number.
const (
	used kernel.EventKind = iota + 1
	seized
	usedWarily // with an on_preempt
	slept
	satisfied
	met
	metTogether
	timedOut
	interrupted
	preempted
)

var never = kernel.Infinity

// rig does for a scheduler what generated code does. Its tasks are known by number, which is their frame.
type rig struct {
	Scheduler
	t     *testing.T
	tasks map[int]*Task
}

// newRig names its resources r0, r1 and so on, unless they have names.
func newRig(t *testing.T, resources ...*Resource) *rig {
	g := &rig{t: t, tasks: map[int]*Task{}}
	g.Kinds = KindTable([]KindInfo{
		{Kind: used, IsUse: true, HasOnFull: true, OnTimeout: timedOut},
		{Kind: seized, OnTimeout: timedOut},
		{Kind: usedWarily, IsUse: true, OnPreempt: preempted},
		{Kind: slept, OnInterrupt: interrupted},
		{Kind: satisfied, OnTimeout: timedOut},
		{Kind: met, OnTimeout: timedOut},
		{Kind: metTogether, HasTogether: true},
		{Kind: timedOut}, {Kind: interrupted}, {Kind: preempted},
	})
	for kind := range g.Kinds {
		g.Kinds[kind].At, g.Kinds[kind].Process = fault.Place(kind), "p"
	}
	isStale := func(n *kernel.Notice) bool { return g.task(int(n.Word())).Notice != n.Stamp }
	g.Clock, g.Calendar, g.Timeouts = &kernel.Clock{}, &kernel.Calendar{Cancelled: isStale}, &kernel.Timeouts{Cancelled: isStale}
	g.Describe = func(r Resumption) string { return fmt.Sprint("p#", r.Frame()) }
	g.Clock.Begin(kernel.Plan{Until: never, MaxSteps: 1000})
	g.Calendar.Reset()
	g.Timeouts.Reset()
	for i, r := range resources {
		if r.Name == "" {
			r.Name = fmt.Sprint("r", i)
		}
		if r.QueueLimit == 0 {
			r.QueueLimit = NoLimit
		}
		r.Recorded = true
		g.Add(r)
		r.ResetStatistics(0)
	}
	g.Reset()
	return g
}

// task starts one that is new.
func (g *rig) task(id int) *Task {
	if g.tasks[id] == nil {
		g.tasks[id] = g.Start()
		g.tasks[id].Frame = kernel.SlotID(id)
	}
	return g.tasks[id]
}

func (g *rig) use(id int, r *Resource, priority float64) SeizeOutcome {
	return g.Seize(g.task(id), used, r, 1, priority, never)
}

func (g *rig) seize(id int, r *Resource, amount int64) SeizeOutcome {
	return g.Seize(g.task(id), seized, r, amount, 0, never)
}

func (g *rig) sleep(id int, duration float64) {
	g.Calendar.Add(g.task(id).SleepLightly(g.Calendar, slept, g.Clock.Now+duration, duration))
}

// nextWaking is when the first sleep that still counts ends.
func (g *rig) nextWaking() float64 {
	for g.Calendar.First().Key != kernel.NeverKey && g.Calendar.Cancelled(g.Calendar.First()) {
		g.Calendar.Drop()
	}
	return kernel.NoticeTime(g.Calendar.First())
}

// expireFirst moves the clock to the first timeout, and ends that wait.
func (g *rig) expireFirst() {
	first := *g.Timeouts.First()
	g.Clock.Advance(kernel.NoticeTime(&first))
	g.Expire(g.task(int(first.Word())))
}

// wantReady takes all the tasks that can go on, and checks which they are and their step.
func (g *rig) wantReady(step kernel.EventKind, ids ...int) {
	g.t.Helper()
	var got []int
	for task := g.Next(); task != nil; task = g.Next() {
		got = append(got, int(task.Frame))
		if task.Step != step {
			g.t.Fatalf("task %d goes on with step %d, want %d", task.Frame, task.Step, step)
		}
	}
	if !slices.Equal(got, ids) {
		g.t.Fatalf("tasks %v go on, want %v", got, ids)
	}
}

func check[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

func wantFault(t *testing.T, at fault.Place, message string, act func()) {
	t.Helper()
	defer func() {
		t.Helper()
		if mistake, isFault := recover().(fault.Fault); !isFault || mistake.Where() != at || mistake.Error() != message {
			t.Errorf("got the fault %#v, want %q at %d", mistake, message, at)
		}
	}()
	act()
}
