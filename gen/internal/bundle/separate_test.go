package bundle

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
)

func separateSample(t *testing.T, model string) (map[string][]byte, error) {
	t.Helper()
	support, err := load(fstest.MapFS{
		"internal/a/a.go": {Data: []byte("package a\ntype Form = Wide\ntype Wide int64\ntype Narrow int8\nconst Limit, secret = 1, 2\n")},
		"internal/b/b.go": {Data: []byte("package b\nimport \"home/internal/a\"\ntype Box a.Form\n")},
	})
	if err != nil {
		t.Fatal(err)
	}
	return support.separate("m/internal/", map[string][]byte{"model.gen.go": []byte("package main\n" + model + "\n")})
}

func TestSeparate(t *testing.T) {
	got, err := separateSample(t, "type form = narrow\nfunc f(wide form) { _ = map[form]form{limit: wide} }")
	if err != nil {
		t.Fatal(err)
	}
	want := map[string][]byte{
		"internal/a/a.gen.go": []byte("package a\ntype Form = Narrow\ntype Wide int64\ntype Narrow int8\nconst Limit, secret = 1, 2\n"),
		"internal/b/b.gen.go": []byte("package b\nimport \"m/internal/a\"\ntype Box a.Form\n"),
		"model.gen.go": []byte(`package main

import (
_ "m/internal/b"
_a "m/internal/a"
)
type form = _a.Narrow
func f(wide _a.Form) { _ = map[_a.Form]_a.Form{_a.Limit: wide} }
`),
	}
	if diff := cmp.Diff(want, got, asText); diff != "" {
		t.Error(diff)
	}
}

func TestSeparateRefusesWhatOnlyMergingAllows(t *testing.T) {
	for model, want := range map[string]string{
		"var _ = secret":     "does not export secret",
		"const limit = 3":    "limit replaces support code",
		"type form = box":    "form replaces support code",
		"type form = int":    "form replaces support code",
		"type wide = narrow": "wide replaces support code",
	} {
		if _, err := separateSample(t, model); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", model, err, want)
		}
	}
}
