package hcl

import (
	"strings"
	"testing"
)

func TestFingerprintFollowsMeaningAlone(t *testing.T) {
	const model = "model \"m\" {}\nparam \"n\" { default = 2 }\noutput \"o\" { value = -(n + 1) * 2 }\n"
	fingerprint := func(source string) string {
		checked, found := compile([]rawFile{{"m.hcl", []byte(source)}})
		if checked == nil {
			t.Fatal(found)
		}
		return checked.Fingerprint
	}
	// Results files hold this value.
	const want = "2baee4976a7ca0c8b5bf44b8"
	for _, same := range []string{
		model,
		"# a comment\n\n" + strings.ReplaceAll(model, "\n", "\r\n"),
		strings.Replace(model, "(n + 1)", "( n /* why */ +\n 1 )", 1),
		strings.Replace(model, "{}", `{ description = "d" }`, 1),
		model + "scenario \"s\" { n = 3 }\n",
	} {
		if got := fingerprint(same); got != want {
			t.Errorf("fingerprint %s, want %s, of\n%s", got, want, same)
		}
	}
	for _, other := range []string{"-(n + 2) * 2", "-(n + 1) * 2.0", "-n + 1 * 2", "(n + 1) * 2"} {
		if fingerprint(strings.Replace(model, "-(n + 1) * 2", other, 1)) == want {
			t.Errorf("%s has the same fingerprint", other)
		}
	}
}
