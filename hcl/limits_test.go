package hcl

import (
	"fmt"
	"strings"
	"testing"

	"github.com/desgen/desgen/ir"
)

// chain repeats a line in which %[1]d counts from 1, and %[2]d from 0.
func chain(line string, count int) (text string) {
	for i := range count {
		text += fmt.Sprintf(line+"\n", i+1, i)
	}
	return text
}

func compileBody(text string) (*ir.Model, Diagnostics) {
	return compile([]rawFile{{"m.hcl", []byte("model \"m\" {}\n" + text + "\n")}})
}

func TestSizesBeyondTheLimitsAreRefused(t *testing.T) {
	for want, text := range map[string]string{
		"`count` must be at most 1000000":         `resource "r" { count = 1000001 }`,
		"`bins` must be at most 1000000":          "tally \"t\" {}\nhistogram \"h\" {\nof = stat.t\nlower = 0\nwidth = 1\nbins = 1000001\n}",
		"this array has more than 100000":         `state "s" { init = [` + strings.Repeat("1,", 100_001) + "] }",
		"arrays are nested more than 16 deep":     "constants {\nc0 = [1]\n" + chain("c%[1]d = [c%[2]d, c%[2]d]", 60) + "}",
		"arrays are nested more than 16 deep her": `state "s" { type = ` + strings.Repeat("[", 17) + "int" + strings.Repeat("]", 17) + " }",
	} {
		if model, found := compileBody(text); model != nil || len(found) != 1 || !strings.Contains(found[0].Summary, want) {
			t.Errorf("want one error with %q, got %.300s", want, found)
		}
	}
}

// Followed along every path, these functions would take 2^60 steps to analyse.
func TestAFunctionIsAnalysedOnce(t *testing.T) {
	model, found := compileBody(`state "s" {
count = 2
init = 0
}
entity "job" {}
event "go" { args = { c = job } }
delay "d" {
of = job
count = 2
until = f60(index) > 0
then = go
}
function "f0" {
args = { i = int }
value = s[i]
}
` + chain("function \"f%[1]d\" {\nargs = { i = int }\nvalue = f%[2]d(i) + f%[2]d(i)\n}", 60))
	if model == nil {
		t.Fatal(found)
	}
	if reads := ir.Lower(model).Watches[0].Reads.Changing; len(reads) != 1 || !reads[&model.States[0].Named] {
		t.Errorf("the condition reads %v, want only its own member of s", reads)
	}
}
