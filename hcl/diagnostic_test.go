package hcl

import (
	"strings"
	"testing"
)

func TestAFileNameCannotSplitTheFirstLine(t *testing.T) {
	_, found := compile([]rawFile{{"a\nb\r.hcl", []byte("model \"m\" {}\nevnt \"e\" {}\n")}})
	if first, _, _ := strings.Cut(found.String(), "\n"); !strings.HasPrefix(first, "a\ufffdb\ufffd.hcl:2:1: error: ") {
		t.Errorf("the first line is %q", first)
	}
}
