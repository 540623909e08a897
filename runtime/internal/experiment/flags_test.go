package experiment

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestManualListsExactlyTheFlags(t *testing.T) {
	_, section, _ := strings.Cut(string(readBytes(t, "../../../docs/simulator.md")), "## Flags\n")
	section, _, _ = strings.Cut(section, "\n## ")
	var listed, want []string
	for _, row := range regexp.MustCompile("(?m)^\\| `(-[^`]*)` \\|").FindAllStringSubmatch(section, -1) {
		listed = append(listed, row[1])
	}
	for _, f := range CommandFlags() {
		want = append(want, strings.TrimSpace(f.Name+" "+f.Operand))
	}
	if diff := cmp.Diff(append(want, "-h"), listed); diff != "" {
		t.Error(diff)
	}
}

func TestRulesNameOtherFlagsAndChoicesAreTaken(t *testing.T) {
	flags := CommandFlags()
	for _, f := range flags {
		for name := range strings.FieldsSeq(f.excludes.flags + " " + f.needs.flags) {
			if name == f.Name || !slices.ContainsFunc(flags, func(other CommandFlag) bool { return other.Name == name }) {
				t.Errorf("a rule of %s names %s", f.Name, name)
			}
		}
		for _, choice := range f.Choices {
			if wanted := f.read(choice); wanted != nil {
				t.Errorf("%s offers %s, but takes %v", f.Name, choice, wanted)
			}
		}
	}
}
