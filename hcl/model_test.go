package hcl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desgen/desgen/internal/annex"
	"github.com/desgen/desgen/ir"
)

const prelude = `model "m" {}
enum "mood" { values = ["calm", "cross"] }
entity "job" {
  attribute "size" { default = 1 }
}
state "n" { init = 0 }
state "row" { init = [1, 2] }
state "load" {
  count = 3
  init  = index
}
list "line" { of = job }
delay "lanes" {
  of    = job
  count = 2
}
resource "tills" { count = 2 }
event "done" { args = { j = job, cost = float } }
`

func mustCompile(t *testing.T, text string) *ir.Model {
	t.Helper()
	model, found := compileText(t, "m.hcl", prelude+text+"\n")
	if model == nil {
		t.Fatalf("%s", found)
	}
	return model
}

// inInit returns the statements of an init block.
func inInit(t *testing.T, statements string) []ir.Stmt {
	t.Helper()
	return mustCompile(t, "init {\n"+statements+"\n}").Init[0].(*ir.Block).Body
}

// show spells a node as its kind, what it names, and its operands.
func show(node ir.Node) string {
	head := strings.TrimPrefix(fmt.Sprintf("%T", node), "*ir.")
	switch n := node.(type) {
	case *ir.Int:
		return strconv.FormatInt(n.Value, 10)
	case *ir.Float:
		return strconv.FormatFloat(n.Value, 'g', -1, 64) + "f"
	case *ir.Bool:
		return strconv.FormatBool(n.Value)
	case *ir.LocalRef:
		return n.Local.Name
	case *ir.StateRef:
		head = n.State.Name
	case *ir.Member:
		head = n.Of.Header().Name
	case *ir.Binary:
		head = n.Op
	case *ir.Builtin:
		head = n.Name
	case *ir.Draw:
		head = n.Site.Name
	case *ir.Let:
		head += ":" + n.Local.Name
	}
	var operands []string
	for _, operand := range ir.Operands(node) {
		if operand != nil {
			operands = append(operands, show(operand))
		}
	}
	if len(operands) == 0 {
		return head
	}
	return head + "(" + strings.Join(operands, " ") + ")"
}

func showAll(body []ir.Stmt) string {
	var shown []string
	for _, stmt := range body {
		shown = append(shown, show(stmt))
	}
	return strings.Join(shown, "; ")
}

func TestExpressions(t *testing.T) {
	for _, c := range [][3]string{
		{"7 / 2", "float", "3.5f"},
		{"1e3", "float", "1000f"},
		{"0.1 + 0.2", "float", "0.30000000000000004f"},
		{"9007199254740993 - 1", "int", "9007199254740992"},
		{"-9223372036854775808", "int", "-9223372036854775808"},
		{"[div(-7, 2), div(7, -2), div(6, -2), -7 % 2, 7 % -2]", "[int]", "ArrayOf(-4 -4 -3 1 -1)"},
		{"-7.5 % 2", "float", "0.5f"},
		{"[1 / 0, 0 / 0, -0.0]", "[float]", "ArrayOf(+Inff NaNf -0f)"},
		{"0 / 0 == 0 / 0 || mood.calm == mood.cross", "bool", "false"},
		{"max(1, abs(-2), 1.5)", "float", "2f"},
		{"round(-2.5) + floor(n)", "int", "+(-3 n)"},
		{"1 < 2 ? n : 0.5", "float", "ToFloat(n)"},
		{"n / 2", "float", "/(ToFloat(n) 2f)"},
		{"[[1], [], [n, 0.5]]", "[[float]]", "ArrayOf(ArrayOf(1f) ArrayOf ArrayOf(ToFloat(n) 0.5f))"},
		{"n > 0 ? null : first(line)", "job", "Choice(>(n 0) Null first(Contents(line)))"},
		{"contains(row, 0.5)", "bool", "contains(ToFloat(row) 0.5f)"},
		{"sequence([1], infinity)", "float", "Sequence(ArrayOf(1f) +Inff)"},
		{"discrete(row, row)", "int", "discrete(row ToFloat(row))"},
		{"erlang(2, 3)", "float", "erlang(2 3f)"},
		{"range(n)", "[int]", "range(0 n)"},
		{"load[n]", "int", "load(n)"},
		{"sum(load)", "int", "sum(Family)"},
		{"length(load)", "int", "3"},
		{"lanes[1]", "lanes", "lanes(1)"},
		{"lanes[1][0].size", "int", "Field(Element(Contents(lanes(1)) 0))"},
		{"[for i, q in lanes : i + length(q)]", "[int]", "Comprehension(Family +(i length(Contents(q))))"},
		{"tills[*].busy", "[int]", "Comprehension(Family Property(each))"},
		{"stat.lanes[*].wait.count", "[int]", "Comprehension(range(0 2) Stat(each))"},
		{"stat.n.final", "float", "Stat"},
		{"stat.tills[n].refused", "int", "Stat(n)"},
		{"stat.tills[0].utilization", "float", "Stat(0)"},
	} {
		value := inInit(t, "let { x = "+c[0]+" }")[0].(*ir.Let).Value
		if got := [3]string{c[0], value.Type().String(), show(value)}; got != c {
			t.Errorf("got %q, want %q", got, c)
		}
	}
}

func TestSettingsAreEvaluatedAsWritten(t *testing.T) {
	for written, want := range map[string]string{
		"after = length(line)\nwith = { j = pop(line), cost = 1 }":          "Schedule(ToFloat(length(Contents(line))) Pop(line) 1f)",
		"with = { j = pop(line), cost = 1 }\nafter = length(line)":          "Let:j(Pop(line)); Let:after(ToFloat(length(Contents(line)))); Schedule(after j 1f)",
		"with = { cost = exponential(1), j = null }\nafter = uniform(0, 1)": "Let:cost(exponential(1f)); Let:after(uniform(0f 1f)); Schedule(after cost Null)",
		"with = { j = new(job), cost = n }\nafter = exponential(1)":         "Schedule(exponential(1f) New ToFloat(n))",
	} {
		if got := showAll(inInit(t, "schedule \"done\" {\n"+written+"\n}")); got != want {
			t.Errorf("%s\n got %s\nwant %s", written, got, want)
		}
	}
}

func TestArgumentsLeftOutTakeLocalsButNotInCancel(t *testing.T) {
	body := inInit(t, "let { cost = 1 }\nlet { j = new(job) }\ncall \"done\" { with = { cost = 2 } }\ncall \"done\" {}\ncancel \"done\" { with = { cost = 3 } }")
	if got, want := showAll(body[2:]), "Call(2f j); Call(j ToFloat(cost)); Cancel(3f)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLetMakesANewLocal(t *testing.T) {
	body := inInit(t, "let { x = 1 }\nlet { x = x + 0.5 }")
	first, second := body[0].(*ir.Let), body[1].(*ir.Let)
	if !ir.Mentions(second.Value, first.Local) || second.Local == first.Local || second.Local.Type != ir.FloatType {
		t.Errorf("the second x is not a new float made from the first: %s", showAll(body))
	}
}

func TestUntypedLocalsTakeTheTypeAssigned(t *testing.T) {
	body := inInit(t, "let {\na = null\nb = []\nc = [null]\n}\nset { b = [a] }\nset { a = pop(line) }\nset \"c[0]\" { to = tills[0] }")
	for i, want := range []string{"job", "[job]", "[resource]"} {
		if local := body[i].(*ir.Let).Local; local.Type.String() != want {
			t.Errorf("%s is %s, want %s", local.Name, local.Type, want)
		}
	}
}

func TestSitesAreNumberedAsWritten(t *testing.T) {
	model := mustCompile(t, `
activity "work" {
  stream = 7
  end {
    let { c = uniform(0, 1) }
  }
  duration  = false ? uniform(0, 2) : uniform(uniform(0, 3), 4)
  condition = true
  begin {
    let { a = exponential(5) + uniform(0, 6) }
  }
}
init {
  let { a = uniform(0, 7) }
}
init {
  let { a = uniform(0, 8) }
}`)
	var got []string
	note := func(node ir.Node) bool {
		if draw, ok := node.(*ir.Draw); ok {
			got = append(got, fmt.Sprint(draw.Site, draw.Stream, " ", show(draw.Args[len(draw.Args)-1])))
		}
		return true
	}
	work := ir.All[*ir.Activity](model)[0]
	ir.Inspect(work.Duration, note)
	ir.InspectAll(slices.Concat(work.Begin, work.End, model.Init), note)
	want := []string{
		"{work uniform 2} 7 4f", "{work uniform 3} 7 3f", "{work exponential 0} 7 5f", "{work uniform 4} 7 6f",
		"{work uniform 0} 7 1f", "{ uniform 0} 0 7f", "{ uniform 1} 0 8f",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestCountersAreFloatIfAnyFloatReachesThem(t *testing.T) {
	model := mustCompile(t, `
counter "whole" {}
counter "copy" {}
counter "cost" {}
init {
  record "whole" { value = n > 0 }
  record "copy" { value = stat.cost.count }
  record "cost" {}
  record "cost" { value = 0.5 }
}`)
	var got []string
	for _, counter := range ir.All[*ir.Counter](model) {
		got = append(got, counter.Type.String())
	}
	if want := []string{"int", "float", "float"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestConstantsAndStatesFollowWhatTheyRead(t *testing.T) {
	model := mustCompile(t, `
constants {
  late  = twice()
  early = 1
}
function "twice" { value = 2 * early }
state "second" { init = new(part).weight }
entity "part" {
  attribute "weight" { default = start }
}
state "start" { init = late }`)
	var got []string
	for _, constant := range model.Constants {
		got = append(got, constant.Name)
	}
	for _, state := range model.States {
		got = append(got, state.Name)
	}
	if want := []string{"early", "late", "n", "row", "load", "start", "second"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestBoundsHaveTheKindOfTheirParam(t *testing.T) {
	params := ir.All[*ir.Param](mustCompile(t, "param \"a\" {\ndefault = [1]\nmin = 0.5\nmax = infinity\n}\nparam \"b\" {\ntype = float\ndefault = 1\nmin = 0\n}"))
	a, b := params[0], params[1]
	if got := show(a.Min) + " " + show(b.Default) + " " + show(b.Min); got != "1 1f 0f" || a.Max != nil {
		t.Errorf("got %s, and the maximum %v", got, a.Max)
	}
}

func TestElseWithAConditionNests(t *testing.T) {
	body := inInit(t, "if { condition = n == 0 }\nelse { condition = n == 1 }\nelse {\nstop {}\n}")
	inner := body[0].(*ir.If).Else
	if got := showAll(body) + " | " + showAll(inner) + " | " + showAll(inner[0].(*ir.If).Else); got != "If(==(n 0)) | If(==(n 1)) | Stop" {
		t.Errorf("got %s", got)
	}
}

func TestHoldsAreRefusedOnlyWhenCertain(t *testing.T) {
	const (
		seize   = "seize \"tills[0]\" {}\n"
		release = "release \"tills[0]\" {}\n"
		pause   = "wait { for = 1 }\n"
	)
	in := func(keyword, body string) string { return keyword + " {\n" + body + "}\n" }
	when := func(body string) string { return in("if", "condition = n > 0\n"+body) }
	forEver := func(body string) string { return in("while", "condition = true\n"+body) }
	for body, refused := range map[string]bool{
		when(seize): true,
		seize + when(release) + in("else", pause):                                           true,
		forEver(seize + when("break {}\n") + release):                                       true,
		"seize \"tills[n]\" {}\n":                                                           true,
		seize + when(release):                                                               false,
		when(seize) + when(release):                                                         false,
		seize + "release \"tills[n]\" {}\n":                                                 false,
		seize + forEver(pause):                                                              false,
		seize + forEver(when(release+"break {}\n")):                                         false,
		seize + "stop {}\n":                                                                 false,
		seize + in("parallel", in("branch", forEver(pause))):                                false,
		seize + when(release+"return {}\n") + release:                                       false,
		seize + when(pause+release) + in("else", release):                                   false,
		seize + "let { r = tills[0] }\nrelease \"r\" {}\n":                                  false,
		in("seize \"tills[0]\"", "timeout = 1\n"+in("on_timeout", "return {}\n")) + release: false,
	} {
		_, found := compileText(t, "m.hcl", prelude+in(`process "p"`, body))
		if found.HasErrors() != refused || refused && !strings.Contains(found.String(), "ends while it holds") {
			t.Errorf("refused should be %v for\n%s\ngot\n%s", refused, body, found)
		}
	}
}

func TestEveryKindOfWaitKeepsItsLabel(t *testing.T) {
	model := mustCompile(t, `process "p" {
  wait "load" { for = 5 }
  wait "n" { until = n > 0 }
  wait "called" {
    in     = line
    entity = new(job)
  }
  wait { for = 1 }
}`)
	var got []string
	model.Inspect(func(node ir.Node) bool {
		if wait, ok := node.(*ir.Wait); ok {
			got = append(got, annex.LabelOf(wait))
		}
		return true
	})
	if want := []string{"load", "n", "called", ""}; !slices.Equal(got, want) {
		t.Errorf("the labels are %q, want %q", got, want)
	}
}

func TestReleasesAreFoundThroughCallsInACircle(t *testing.T) {
	const processes = `process "a" {
  call "b" {}
  release "tills[%d]" {}
}
process "b" {
  if {
    condition = n > 0
    call "a" {}
  }
}
process "p" {
  seize "tills[0]" {}
  call "b" {}
}
`
	for released, accepted := range []bool{true, false} {
		model, found := compileText(t, "m.hcl", prelude+fmt.Sprintf(processes, released))
		if (model != nil) != accepted {
			t.Errorf("with a release of tills[%d], want accepted to be %t:\n%s", released, accepted, found)
		}
	}
}
