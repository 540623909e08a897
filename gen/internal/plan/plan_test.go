package plan_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/internal/modeltest"
	"github.com/desgen/desgen/ir"
)

const common = `model "m" { until = 10 }
entity "job" {
  attribute "need" { default = 1 }
}
state "level" { init = 0 }
state "open" { init = false }
state "door" {
  count = 3
  init  = false
}
`

const work = "wait { for = 1 }"

func block(header string, lines ...string) string {
	return header + " {\n" + strings.Join(lines, "\n") + "\n}\n"
}

// arriving is a process p that a source starts.
func arriving(body ...string) string {
	return block(`source "door_in"`, "every = 1", "start = p") + block(`process "p"`, body...)
}

// ticking is an event that a source of its own starts.
func ticking(body ...string) string {
	return block(`source "ticker"`, "every = 1", "start = tick") + block(`event "tick"`, body...)
}

func checkPlan(t *testing.T, declarations string, wants ...string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "m.hcl")
	if err := os.WriteFile(path, []byte(common+declarations), 0o666); err != nil {
		t.Fatal(err)
	}
	printed := plan.New(ir.Lower(modeltest.Load(t, path)), names.New()).String()
	for _, want := range wants {
		if !slices.Contains(strings.Split(printed, "\n"), want) {
			t.Errorf("the plan lacks %q:\n%s", want, printed)
		}
	}
}

func TestAResourceHasOnlyWhatItsRequestsNeed(t *testing.T) {
	use := func(settings ...string) string { return block(`use "r"`, append(settings, work)...) }
	anyOf := func(settings ...string) string { return block(`use "mine"`, append(settings, "any_of = r", work)...) }
	for name, c := range map[string]struct{ settings, body, want string }{
		"fifo":                 {"", use(), "no claims"},
		"lifo":                 {`order = "lifo"`, use(), "no claims"},
		"defaults written out": {"", use("amount = 1", "priority = 0"), "no claims"},
		"balking":              {"queue_limit = 2", use("on_full {}"), "no claims"},
		"priorities":           {"", use("priority = level"), "priorities"},
		"reprioritized":        {"", `reprioritize "p" { priority = 2 }` + "\n" + use(), "priorities"},
		"a constant amount":    {"capacity = 3", use("amount = 2"), "amounts"},
		"a computed amount":    {"capacity = 3", use("amount = level + 1"), "amounts, recorded"},
		"a timeout":            {"", use("timeout = 2", "on_timeout {}"), "timeouts"},
		"a seize":              {"", `seize "r" {}` + "\n" + work + "\n" + `release "r" {}`, "released, recorded"},
		"a request within":     {"capacity = 2", use(use()), "recorded"},
		"shifts":               {"capacity = [1, 0]\ndurations = 2", use(), "varies"},
		"a rule never needed":  {`when_reduced = "resume"`, use(), "no claims"},
		"breakdowns":           {`when_reduced = "resume"`, `set "r.capacity" { to = level }` + "\n" + use(), "varies, evicts, recorded"},
		"pre-emption":          {`preempt = "resume"`, use("priority = level"), "priorities, evicts, recorded"},
		"giving up":            {`preempt = "resume"`, use("priority = level", "on_preempt {}"), "priorities, evicts, recorded, entangled"},
		"a random order":       {`order = "random"`, use(), "recorded, entangled"},
		"a whole family":       {"count = 3", anyOf(), "recorded, entangled, offered, alike"},
		"a family by amounts":  {"count = 3\ncapacity = 2", anyOf("amount = 2"), "amounts, recorded, entangled, offered"},
		"a family and member":  {"count = 3", anyOf() + block(`use "r[0]"`, work), "recorded, entangled, offered"},
	} {
		t.Run(name, func(t *testing.T) {
			checkPlan(t, block(`resource "r"`, c.settings)+arriving(c.body), "resource r: "+c.want)
		})
	}
}

func TestWaitersAreParkedByWhatTheyWaitFor(t *testing.T) {
	changes := ticking("set { level = level + 1 }", "set { open = !open }", `set "door[level % 3]" { to = true }`)
	for condition, want := range map[string]string{
		"open":                       "plain",
		"level >= 3":                 "plain",
		"level != mine":              "plain",
		"level >= mine":              "by level",
		"mine > level":               "by level",
		"now >= mine":                "by level",
		"level == mine":              "by value",
		"door[mine]":                 "by member",
		"c.need > 2":                 "by owner",
		"level >= c.need":            "by level, by owner",
		"level == mine && open":      "by value", // open is a gate, tested once for all
		"door[mine] && level > mine": "by member, by level",
		"level >= mine || open":      "plain",
		"level >= mine + level / 2":  "by level, rescans",
	} {
		t.Run(condition, func(t *testing.T) {
			body := arriving("let { mine = uniform_int(0, 2) }", "let { c = new(job) }", `set "c.need" { to = 2 }`, "wait { until = "+condition+" }")
			checkPlan(t, changes+body, "condition of p: "+want)
		})
	}
}

func TestAListIsARingIfItIsOnlyLeftAtTheFront(t *testing.T) {
	const enter, served = `enter "q" { entity = new(job) }`, "event \"served\" { args = { c = job } }\n"
	for name, c := range map[string]struct{ declarations, want string }{
		"popped": {block(`list "q"`, "of = job") + ticking(enter, "let { c = pop(q) }"), "list q: ring, sealed"},
		"left":   {block(`list "q"`, "of = job") + ticking(enter, `leave "q" { entity = last(q) }`), "list q: plain"},
		"ranked": {block(`list "q"`, "of = job", "rank = self.need") + ticking(enter), "list q: ranked"},
		"timed":  {block(`delay "q"`, "of = job", "timeout = 2", "on_timeout = served") + served + ticking(enter), "delay q: times out"},
		"gated":  {block(`delay "q"`, "of = job", "until = open", "then = served") + served + ticking(enter), "delay q: ring, sealed"},
		"choosy": {block(`delay "q"`, "of = job", "until = level > self.need", "then = served") + served + ticking(enter), "delay q: plain"},
	} {
		t.Run(name, func(t *testing.T) { checkPlan(t, c.declarations, c.want) })
	}
}

func TestTheCalendarHasTheSmallestFormThatServes(t *testing.T) {
	const later = "event \"later\" {}\n"
	schedule := func(settings ...string) string { return block(`schedule "later"`, append(settings, "after = 2")...) }
	server := func(capacity string) string {
		return block(`resource "r"`, "capacity = "+capacity) + arriving(block(`use "r"`, work))
	}
	for name, c := range map[string]struct {
		declarations string
		wants        []string
	}{
		"no arguments": {later + ticking(schedule()), []string{"calendar: bareNotice", "later: notices"}},
		"priorities":   {later + ticking(schedule("priority = level")), []string{"calendar: priorityNotice", "later: notices, prioritised"}},
		"cancelling":   {later + ticking(`cancel "later" {}`, schedule()), []string{"calendar: wordNotice, cancels", "later: notices, cancelled, ticket"}},
		"one argument": {
			block(`event "later"`, "args = { a = int }") + ticking(schedule("with = { a = 1 }")),
			[]string{"calendar: wordNotice", "later: notices"},
		},
		"two arguments": {
			block(`event "later"`, "args = { a = int, b = int }") + ticking(schedule("with = { a = 1, b = 2 }")),
			[]string{"later: notices, ticket"},
		},
		"one server":  {server("1"), []string{"calendar: wordNotice, empty", "pLeavesR: notices, slot"}},
		"two servers": {server("2"), []string{"calendar: wordNotice", "pLeavesR: notices"}},
		"a timeout":   {arriving(block("wait", "until = open", "timeout = 1", "on_timeout {}")), []string{"calendar: wordNotice, empty, timeouts"}},
	} {
		t.Run(name, func(t *testing.T) { checkPlan(t, c.declarations, c.wants...) })
	}
}

func TestStepsAreNamedAfterWhatStandsNearThem(t *testing.T) {
	const count = "set { level = level + 1 }"
	checkPlan(t, block(`resource "pump"`, "capacity = 2")+arriving(`wait "load" { for = 1 }`, count, block(`use "pump"`, work), "wait { until = open }", count, work, count),
		"pAfterLoad: notices", "pHasPump: plain", "pLeavesPump: notices", "pSeesOpen: plain", "pEndsWaitAfterOpen: notices")
}

func TestACalledProcessSharesTheNeedsOfItsCaller(t *testing.T) {
	helper := block(`resource "r"`, `preempt = "resume"`) + block(`process "helper"`, `wait "rest" { for = 1 }`)
	checkPlan(t, helper+arriving(`call "helper" {}`), "process p: plain", "process helper: called, never started")
	checkPlan(t, helper+arriving(block(`use "r"`, "priority = level", `call "helper" {}`, "on_preempt {}")),
		"process p: wakes", "process helper: called, never started, wakes, abandoned", "helperAfterRest: notices, cancelled, wakes")
}
