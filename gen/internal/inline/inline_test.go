package inline

import (
	"go/format"
	"strings"
	"testing"
)

// example has the body of a method run, and a method that it calls, from its name on.
type example struct{ name, caller, callee, want string }

func sourceOf(t *testing.T, caller string, callees ...string) string {
	t.Helper()
	text := "package p\n\nfunc (s *sim) run() {\n" + caller + "\n}\n"
	for _, callee := range callees {
		name, _, _ := strings.Cut(callee, "(")
		text += "\n// " + name + " helps.\n// More is said here.\nfunc (s *sim) " + callee + "\n"
	}
	source, err := format.Source([]byte(text))
	if err != nil {
		t.Fatal(err, "\n", text)
	}
	return string(source)
}

func always(_, _ string) bool { return true }

func checkInlining(t *testing.T, source, want string, allowed func(callee, caller string) bool) {
	t.Helper()
	got, err := Methods([]byte(source), allowed)
	if err != nil || string(got) != want {
		t.Errorf("got %v\n%s\nwant\n%s", err, got, want)
	}
}

func checkExamples(t *testing.T, examples []example) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) { checkInlining(t, sourceOf(t, e.caller, e.callee), sourceOf(t, e.want), always) })
	}
}

const answer = "help() bool {\nif s.free {\ns.take()\nreturn true\n}\ns.queue()\nreturn false\n}"

func TestEachFormIsInlined(t *testing.T) {
	checkExamples(t, []example{
		{"no result", "s.a()\ns.help()\ns.b()", "help() {\ns.n++\n}", "s.a()\n// Helps.\ns.n++\ns.b()"},
		{"in a case", "switch s.k {\ncase 1:\ns.help()\n}", "help() {\ns.n++\n}", "switch s.k {\ncase 1:\n// Helps.\ns.n++\n}"},
		{"a variable as the result", "x := s.help()", "help() int {\nv := s.n\nreturn v\n}", "// Helps.\nv := s.n\nx := v"},
		{"a field as the result", "x := s.help()", "help() int {\nv := s.job\nreturn v.id\n}", "// Helps.\nv := s.job\nx := v.id"},
		{"a first argument", "s.put(s.help(), 2)", "help() int {\nv := s.n\nreturn v\n}", "// Helps.\nv := s.n\ns.put(v, 2)"},
		{"an answer", "if s.help() {\ns.a()\n}", answer, "// Helps.\nif s.free {\ns.take()\ns.a()\n} else {\ns.queue()\n}"},
		{
			"an answer with an else", "if s.help() {\ns.a()\n} else {\ns.b()\n}", answer,
			"// Helps.\nif s.free {\ns.take()\ns.a()\n} else {\ns.queue()\ns.b()\n}",
		},
		{
			"an answer with an else if", "if s.help() {\ns.a()\n} else if s.ok {\ns.b()\n}", answer,
			"// Helps.\nif s.free {\ns.take()\ns.a()\n} else {\ns.queue()\nif s.ok {\ns.b()\n}\n}",
		},
	})
}

func TestArgumentsKeepTheirTypesAndAreEvaluatedOnceInOrder(t *testing.T) {
	const twice = "help(x float64) {\ns.sum = x + x\n}"
	checkExamples(t, []example{
		{"a name", "y := s.n\ns.help(y)", twice, "y := s.n\n// Helps.\ns.sum = y + y"},
		{"a call", "s.help(draw())", twice, "// Helps.\nx := draw()\ns.sum = x + x"},
		{"a constant", "s.help(1 + 2)", twice, "// Helps.\nvar x float64 = 1 + 2\ns.sum = x + x"},
		{"nil", "s.help(nil)", "help(j *job) {\ns.job = j\n}", "// Helps.\nvar j *job = nil\ns.job = j"},
		{"two", "s.help(f(), g())", "help(a, b int) {\ns.n = b - a\n}", "// Helps.\na := f()\nb := g()\ns.n = b - a"},
	})
}

func TestNamesThatClashAreKeptApart(t *testing.T) {
	checkExamples(t, []example{
		{"a local", "v := 1\ns.help()\ns.n = v", "help() {\nv := 2\ns.m = v\n}", "v := 1\n// Helps.\nv2 := 2\ns.m = v2\ns.n = v"},
		{"a parameter", "x := 1\ns.help(x + 1)", "help(x int) {\ns.n = x\n}", "x := 1\n// Helps.\nx2 := x + 1\ns.n = x2"},
		{"an argument", "v := 1\ns.help(v)", "help(x int) {\nv := 2\ns.n = v + x\n}", "v := 1\n// Helps.\nv2 := 2\ns.n = v2 + v"},
		{"the next name too", "v := 1\ns.help()", "help() {\nv := v2\ns.n = v\n}", "v := 1\n// Helps.\nv3 := v2\ns.n = v3"},
		{"swapped arguments", "a, b := 1, 2\ns.help(b, a)", "help(a, b int) {\ns.n = a - b\n}", "a, b := 1, 2\n// Helps.\ns.n = b - a"},
		{"fields and keys", "v := 1\ns.help()", "help() {\nv := 2\ns.v = job{v: v}\n}", "v := 1\n// Helps.\nv2 := 2\ns.v = job{v: v2}"},
		{"a name of the package", "s.help()\ns.n = limit", "help() {\nlimit := 2\ns.m = limit\n}", "// Helps.\nlimit2 := 2\ns.m = limit2\ns.n = limit"},
	})
}

func TestOtherFormsAreLeftAlone(t *testing.T) {
	const plain, giving = "help() {\ns.n++\n}", "help() int {\nv := s.n\nreturn v\n}"
	for name, e := range map[string]struct{ caller, callee string }{
		"two calls":                {"s.help()\ns.help()", plain},
		"a method value":           {"s.help()\ns.later = s.help", plain},
		"another receiver":         {"other.help()", plain},
		"a deferred call":          {"defer s.help()", plain},
		"only itself as a caller":  {"s.n++", "help() {\ns.help()\n}"},
		"too many lines":           {"s.help()", "help() {\n" + strings.Repeat("s.n++\n", mostLines) + "}"},
		"an early return":          {"s.help()", "help() {\nif s.done {\nreturn\n}\ns.n++\n}"},
		"a discarded result":       {"s.help()", giving},
		"a later operand":          {"x := draw() + s.help()", giving},
		"a later argument":         {"s.put(draw(), s.help())", giving},
		"a loop's condition":       {"for s.help() {\ns.a()\n}", answer},
		"an if with a statement":   {"if s.a(); s.help() {\ns.b()\n}", answer},
		"a negated answer":         {"if !s.help() {\ns.a()\n}", answer},
		"an answer kept":           {"ok := s.help()", answer},
		"false first":              {"if s.help() {\ns.a()\n}", "help() bool {\nif s.full {\nreturn false\n}\nreturn true\n}"},
		"true within a loop":       {"if s.help() {\ns.a()\n}", "help() bool {\nfor s.more() {\nreturn true\n}\nreturn false\n}"},
		"a computed result":        {"x := s.help()", "help() int {\nreturn draw()\n}"},
		"a result that may change": {"s.put(s.help(), s.bump())", "help() int {\nreturn s.n\n}"},
		"two results":              {"a, b := s.help()", "help() (int, int) {\nv := s.n\nreturn v, v\n}"},
		"an assigned parameter":    {"y := 1\ns.help(y)", "help(x int) {\nx++\ns.n = x\n}"},
		"an unused argument":       {"s.help(draw())", "help(x int) {\ns.n++\n}"},
		"a name the caller hides":  {"limit := 1\ns.help()", "help() {\ns.n = limit\n}"},
	} {
		t.Run(name, func(t *testing.T) {
			source := sourceOf(t, e.caller, e.callee)
			checkInlining(t, source, source, always)
		})
	}
}

func TestChainsAreInlinedAsFarAsIsAllowed(t *testing.T) {
	const outer, inner = "outer() {\nv := 1\ns.inner()\ns.m = v\n}", "inner() {\nv := 2\ns.n = v\n}"
	source := sourceOf(t, "s.outer()", outer, inner)
	checkInlining(t, source, sourceOf(t, "// Helps.\nv := 1\n// Helps.\nv2 := 2\ns.n = v2\ns.m = v"), always)
	checkInlining(t, source, sourceOf(t, "// Helps.\nv := 1\ns.inner()\ns.m = v", inner), func(callee, _ string) bool { return callee == "outer" })
	checkInlining(t, source, sourceOf(t, "s.outer()", "outer() {\nv := 1\n// Helps.\nv2 := 2\ns.n = v2\ns.m = v\n}"),
		func(_, caller string) bool { return caller == "outer" })
}

func TestBrokenSourceIsAnError(t *testing.T) {
	if _, err := Methods([]byte("package p\nfunc {"), always); err == nil {
		t.Error("no error")
	}
}
