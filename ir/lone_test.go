package ir_test

import (
	"strings"
	"testing"

	"github.com/desgen/desgen/ir"
)

// spread turns a model on one line, with ; between statements, into HCL.
func spread(model string) string {
	return strings.NewReplacer("{", "{\n", "}", "\n}\n", ";", "\n").Replace(model)
}

func TestWhichModelsHaveOnlyLoneNotices(t *testing.T) {
	const (
		door    = `source "door" { rate = 1; start = arrive } state "g" { init = 0 } `
		finish  = `event "finish" { set { g = g - 1 } } `
		serve   = `set { g = g + 1 } schedule "finish" { after = 1 }`
		counted = `event "finish" { set { g = g - 1 } if { condition = g > 0; schedule "finish" { after = 1 } } } `
		hold    = `process "arrive" { use "desk" { wait { for = 1 } } `
	)
	for model, want := range map[string]bool{
		finish + `event "arrive" { if { condition = g < 1;` + serve + `} }`:                                      true,
		finish + `event "arrive" { if { condition = g < 2;` + serve + `} }`:                                      false,
		finish + `event "arrive" { if { condition = g < any_int;` + serve + `} }`:                                false,
		finish + `event "arrive" { if { condition = g < 1 || level > 0;` + serve + `} }`:                         false,
		finish + `event "arrive" { if { condition = g > 0; return {} }` + serve + `}`:                            true,
		finish + `event "arrive" { while { condition = g == 0;` + serve + `} }`:                                  true,
		finish + `event "arrive" { if { condition = g == 0; for "i" { in = [1, 2];` + serve + `} } }`:            false,
		finish + `event "arrive" { if { condition = g == 0;` + serve + `} set { g = any_int } }`:                 false,
		finish + `event "arrive" { if { condition = g == 0;` + serve + `} cancel "finish" { all = true } }`:      false,
		finish + `event "arrive" {} activity "serve" { condition = g == 0; begin {` + serve + `} }`:              true,
		counted + `event "arrive" { if { condition = g == 0; schedule "finish" {} } set { g = g + 1 } }`:         true,
		counted + `event "arrive" { set { g = g + 1 } if { condition = g <= 2; schedule "finish" {} } }`:         false,
		`event "arrive" {} event "a" { schedule "b" {} } event "b" { schedule "a" {} } init { schedule "a" {} }`: true,
		`event "arrive" { call "a" {} } event "a" { schedule "b" {} } event "b" {}`:                              false,
		`resource "desk" { capacity = 1 }` + hold + `}`:                                                          true,
		`resource "desk" {} process "arrive" { use "desk" { timeout = 1; on_timeout {} wait { for = 1 } } }`:     true,
		`resource "desk" {} process "arrive" { use "desk" { release "desk" {} wait { for = 1 } } }`:              false,
		`resource "desk" {} process "arrive" { use "desk" { wait { for = 1; on_interrupt {} } } }`:               false,
		`resource "desk" { preempt = "resume" }` + hold + `}`:                                                    false,
		`resource "desk" {} init { set "desk.capacity" { to = 2 } }` + hold + `}`:                                false,
		`resource "desk" { capacity = 2 }` + hold + `}`:                                                          false,
		`resource "desk" { capacity = any_int }` + hold + `}`:                                                    false,
		`resource "desk" { capacity = 1 }` + hold + `wait { for = 1 } }`:                                         false,
		`resource "desk" { capacity = 1; count = 2 } process "arrive" { use "desk[g]" { wait { for = 1 } } }`:    false,
	} {
		if lowered(t, spread(door+model)).LoneNotices() != want {
			t.Errorf("%s\nhas only lone notices: want %v", model, want)
		}
	}
}

func TestWhichListsShareTheirEntities(t *testing.T) {
	for statements, want := range map[string]bool{
		`enter "line" { entity = new(job) } set { stepped = length(line) + pop(line).id }`: false,
		`enter "line" { entity = j }`:                      true,
		`set { stepped = first(line).id }`:                 true,
		`leave "line" { entity = j }`:                      true,
		`assert { condition = contains(line, j) }`:         true,
		`for "each" { in = line; destroy "each" {} }`:      true,
		`set { stepped = length([for x in line : x.id]) }`: true,
	} {
		program := lowered(t, "event \"e\" {\nargs = { j = job }\n"+spread(statements+"}"))
		if program.Usage.Shared[ir.All[*ir.List](program.Model)[0]] != want {
			t.Errorf("%s shares the list's entities: want %v", statements, want)
		}
	}
}
