package ir_test

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/desgen/desgen/hcl"
	"github.com/desgen/desgen/ir"
)

const declarations = `
model "m" { until = 1 }
param "any_int" { default = 1 }
param "any_float" { default = 1.5 }
entity "job" {
  attribute "size" { type = float }
  attribute "visits" { default = 0 }
  attribute "weight" { default = 1 }
}
param "few" {
  default = 1
  min     = 0
  max     = 1000
}
constants { limit = 8 }
resource "till" {}
function "twice" {
  args  = { n = int }
  value = 2 * n
}
list "line" { of = job }
state "stepped" { init = 0 }
state "doubled" { init = 1 }
state "fed" { init = 0 }
state "level" { init = 0.0 }
state "open" {
  count = 2
  init  = false
}
function "is_open" {
  args  = { i = int }
  value = open[i]
}
event "pass" {
  args = { j = job }
  set {
    stepped = stepped + 1
    doubled = doubled + doubled
    fed     = stepped + stepped
  }
  set "j.visits" { to = j.visits + 1 }
  set "j.weight" { to = j.weight * 2 }
}
`

func lowered(t *testing.T, more string) *ir.Program {
	t.Helper()
	path := filepath.Join(t.TempDir(), "m.hcl")
	if err := os.WriteFile(path, []byte(declarations+more), 0o600); err != nil {
		t.Fatal(err)
	}
	model, diagnostics, err := hcl.Load(path)
	if err != nil || model == nil {
		t.Fatalf("%v\n%s", err, diagnostics)
	}
	return ir.Lower(model)
}

func valueOf(t *testing.T, expression string) (*ir.Program, ir.Expr) {
	t.Helper()
	program := lowered(t, "function \"f\" { value = "+expression+" }\n")
	functions := ir.All[*ir.Function](program.Model)
	return program, functions[len(functions)-1].Value
}

func TestWhichIntsCannotOverflow(t *testing.T) {
	for expression, want := range map[string]bool{
		"stepped + 1": true, "stepped - length(line)": true, "any_int % 10 * 1000": true, "first(line).id + 1": true,
		"32 + 8 * uniform_int(0, 3)": true, "[for i in range(any_int) : i + 1][0] + 1": true, "few * few": true, "limit * 60": true,
		"till.busy + till.waiting": true, "till.free + 1": false, "first(line).visits + 1": true, "first(line).weight + 1": false,
		"[for i in range(any_int, 3) : i - 1][0]": false, "twice(2)": true, "twice(any_int)": false, "stat.pass.count + 1": true,
		"any_int + 1": false, "-any_int": false, "doubled + 1": false, "fed + 1": false, "stepped * stepped": false,
		"10 % any_int + 1": false, "min(any_int, 1) - 1": false, "(open[0] ? 1 : any_int) + 1": false,
	} {
		if program, e := valueOf(t, expression); (ir.NewBounds(program).Bits(e) < 64) != want {
			t.Errorf("%s is safe: want %v", expression, want)
		}
	}
}

func TestWhichFloatsAreNeverNaN(t *testing.T) {
	for expression, want := range map[string]bool{
		"level + 1": true, "now - first(line).size": true, "2 * any_float": true, "level / 2": true, "max(0, -level)": true,
		"[level, 1]": true, "line[*].size": true,
		"level - level": false, "level + any_float": false, "level * 0": false, "level * now": false, "level * infinity": false,
		"stepped / fed": false, "level % 2": false, "sqrt(level)": false, "stat.level.mean": false, "[1, min(0, level / level)]": false,
	} {
		if _, e := valueOf(t, expression); ir.NeverNaN(e) != want {
			t.Errorf("%s is never NaN: want %v", expression, want)
		}
	}
}

func TestWhatAConditionReads(t *testing.T) {
	for condition, want := range map[string][]string{
		"is_open(index)":               {"own open"},
		"open[index] && is_open(0)":    {"open"},
		"is_open(0) && is_open(index)": {"open"},
		"anytrue(open)":                {"open"},
		"first(line).size < level":     {"level", "line", "size"},
		"length(line) > pending(pass)": {"line", "pass"},
		"now > any_float":              {"now"},
		"stat.pass.count > 0":          {"statistics"},
		"stat.level.mean > 0":          {"now", "statistics"},
	} {
		reads := lowered(t, "delay \"d\" {\nof = job\ncount = 2\nthen = pass\nuntil = "+condition+"\n}\n").Watches[0].Reads
		found := map[string]bool{"now": reads.Now, "statistics": reads.Statistics}
		for what, own := range reads.Changing {
			found["own "+what.Name], found[what.Name] = own, !own
		}
		maps.DeleteFunc(found, func(_ string, read bool) bool { return !read })
		if got := slices.Sorted(maps.Keys(found)); !slices.Equal(got, want) {
			t.Errorf("%s reads %v, want %v", condition, got, want)
		}
	}
}
