package hcl

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/desgen/desgen/ir"
)

var update = flag.Bool("update", false, "rewrite the expected diagnostics")

func glob(t testing.TB, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("nothing matches %s: %v", pattern, err)
	}
	return paths
}

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

// compileText checks one file, and that the outcome keeps the promises of Load and of package ir.
func compileText(t testing.TB, name, text string) (*ir.Model, Diagnostics) {
	t.Helper()
	model, found := compile([]rawFile{{name, []byte(text)}})
	if (model == nil) != found.HasErrors() {
		t.Fatalf("the model is %v, with these diagnostics:\n%s", model, found)
	}
	for _, d := range found {
		if d.Summary == "" || d.Mend == "" || d.Line < 1 || d.Column < 1 {
			t.Errorf("incomplete diagnostic %+v", d)
		}
	}
	if model != nil {
		verify(t, model)
	}
	return model, found
}

func TestDiagnostics(t *testing.T) {
	for _, path := range glob(t, "../testdata/diagnostics/*.hcl") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			_, found := compileText(t, filepath.Base(path), read(t, path))
			expected := strings.TrimSuffix(path, ".hcl") + ".txt"
			if *update {
				write(t, expected, found.String())
			}
			if diff := cmp.Diff(read(t, expected), found.String()); diff != "" {
				t.Errorf("(-want +got); if it is right, run go test ./hcl -update\n%s", diff)
			}
		})
	}
}

func TestErrorsAreOnTheMarkedLines(t *testing.T) {
	for _, path := range glob(t, "../testdata/conformance/*/*.hcl") {
		text := read(t, path)
		var want, got []int
		for i, line := range strings.Split(text, "\n") {
			if strings.HasSuffix(line, "# refused") {
				want = append(want, i+1)
			}
		}
		_, found := compileText(t, path, text)
		for _, d := range found {
			if !d.IsWarning {
				got = append(got, d.Line)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("want errors on the lines %v, got:\n%s", want, found)
		}
	}
}

func TestModelsInTheManualAreClean(t *testing.T) {
	checked := 0
	for _, fenced := range strings.Split(read(t, "../docs/language.md"), "```hcl\n")[1:] {
		if text, _, _ := strings.Cut(fenced, "```"); strings.HasPrefix(text, "model ") {
			checked++
			if _, found := compileText(t, "language.md", text); len(found) > 0 {
				t.Errorf("%s", found)
			}
		}
	}
	if checked == 0 {
		t.Error("the manual has no whole model")
	}
}

func TestFolderIsOneModelInNameOrder(t *testing.T) {
	folder := t.TempDir()
	write(t, filepath.Join(folder, "b.hcl"), "model \"m\" {}\nconstants { second = first }\n")
	write(t, filepath.Join(folder, "a.hcl"), "constants { first = 1 }\n")
	write(t, filepath.Join(folder, "._a.hcl"), "\x00\x05")
	write(t, filepath.Join(folder, "notes.txt"), "not a model")
	model, found, err := Load(folder)
	if model == nil {
		t.Fatal(found, err)
	}
	want := ir.Pos{File: "a.hcl", Line: 1, Column: 13, Text: "constants { first = 1 }"}
	if got := model.Declarations[0].Header().At; got != want {
		t.Errorf("the first declaration is at %v, want %v", got, want)
	}

	write(t, filepath.Join(folder, "c.hcl"), "constants { first = 2 }\n")
	_, found, _ = Load(folder)
	start := filepath.Join(folder, "c.hcl") + ":1:13: error: `first` is already declared, on line 1 of a.hcl\n"
	if !strings.HasPrefix(found.String(), start) {
		t.Errorf("want %s, got:\n%s", start, found)
	}
}

func TestPathsThatCannotBeRead(t *testing.T) {
	if _, _, err := Load(filepath.Join(t.TempDir(), "missing.hcl")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
	if _, _, err := Load(t.TempDir()); err == nil || !strings.Contains(err.Error(), "no .hcl file") {
		t.Errorf("an empty folder gives %v", err)
	}
}

func TestDataIsNotTakenForAModel(t *testing.T) {
	for text, isModel := range map[string]bool{
		"make,model,price\nFord,T,850\n":            false,
		`{"model":"bank","flags":{"seed":1}}`:       false,
		"# A bank.\nmodel \"bank\" { until = 1 }\n": true,
	} {
		path := filepath.Join(t.TempDir(), "file.txt")
		write(t, path, text)
		model, _, err := Load(path)
		if refused := err != nil && strings.Contains(err.Error(), "is not a model"); refused == isModel || (model != nil) != isModel {
			t.Errorf("%q gives a model: %t, and the error %v", text, model != nil, err)
		}
	}
}

func TestEncodingsGiveTheSameModel(t *testing.T) {
	const text = "# Größe\nmodel \"m\" { description = \"café\" }\nconstants { größe = 1 }\noutput \"o\" { value = größe + 1.5 }\n"
	encode := func(e encoding.Encoding) string {
		encoded, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return encoded
	}
	want, _ := compileText(t, "m.hcl", text)
	for name, variant := range map[string]string{
		"byte-order mark":     "\ufeff" + text,
		"CRLF":                strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":                  strings.ReplaceAll(text, "\n", "\r"),
		"no last newline":     strings.TrimSuffix(text, "\n"),
		"decomposed":          strings.Replace(text, "ö", "o\u0308", 2),
		"Latin-1":             encode(charmap.ISO8859_1),
		"UTF-16":              encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 big, no mark": encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	} {
		got, found := compileText(t, "m.hcl", variant)
		if diff := cmp.Diff(want, got, cmpopts.IgnoreFields(ir.Model{}, "Digest")); diff != "" {
			t.Errorf("%s: %s\n%s", name, found, diff)
		}
	}
}

func TestLimits(t *testing.T) {
	value := func(text string) string { return "model \"m\" {}\noutput \"o\" { value = " + text + " }\n" }
	for _, c := range []struct{ name, text, want string }{
		{"brackets", value(strings.Repeat("[", 100_000)), "nested more than"},
		{"negations", value(strings.Repeat("!", 100_000) + "true"), "nested more than"},
		{"choices", value(strings.Repeat("true ? 1 : ", 20_000) + "0"), "nested more than"},
		{"splats", value("a" + strings.Repeat("[*]", 20_000)), "nested more than"},
		{"blocks", strings.Repeat("if {\n", 20_000), "nested more than"},
		{"label", "model \"m\" {}\ninit {\n  destroy \"" + strings.Repeat("(", 100_000) + "\" {}\n}\n", "nested more than"},
		{"sum", value(strings.Repeat("1 + ", 20_000) + "1"), "too long"},
		{"dots", value("a" + strings.Repeat(".b", 20_000)), "too long"},
		{"exponent", value("1e99999999"), "out of range"},
		{"digits", value(strings.Repeat("9", 100_000)), "too long"},
		{"junk", strings.Repeat("@ $ ^\n", 20_000), "not shown"},
		{"binary", "\x7fELF\x02\x01\x01\x00", "not a text file"},
		{"size", strings.Repeat("#", maxFileSize+1), "larger than 2 MiB"},
	} {
		_, found := compileText(t, "m.hcl", c.text)
		if shown := found.String(); !strings.Contains(shown, c.want) || len(shown) > 50_000 {
			t.Errorf("%s: want a short message with %q, got %d bytes:\n%.500s", c.name, c.want, len(shown), shown)
		}
	}
}

func TestCaretsStandUnderWideCharactersAndTabs(t *testing.T) {
	_, found := compileText(t, "m.hcl", "model \"m\" {}\n\tconstants { 数 = größe }\n")
	const want = "    2 | \tconstants { 数 = größe }\n      | \t                 ^^^^^\n"
	if !strings.Contains(found.String(), want) {
		t.Errorf("want\n%s\ngot\n%s", want, found)
	}
}

func BenchmarkThousandEvents(b *testing.B) {
	var text strings.Builder
	text.WriteString("model \"m\" { until = 1 }\ninit {\n  schedule \"e0\" { with = { n = 0 } }\n}\n")
	for i := range 1000 {
		fmt.Fprintf(&text, `state "s%d" { init = 0 }
event "e%[1]d" {
  args = { n = int }
  if {
    condition = s%[1]d < n
    set { s%[1]d = s%[1]d + 1 }
  }
  schedule "e%d" { after = exponential(1) }
}
`, i, (i+1)%1000)
	}
	files := []rawFile{{"m.hcl", []byte(text.String())}}
	for b.Loop() {
		if _, found := compile(files); len(found) > 0 {
			b.Fatal(found)
		}
	}
}

func FuzzCompile(f *testing.F) {
	for _, path := range append(glob(f, "../testdata/diagnostics/*.hcl"), glob(f, "../testdata/conformance/*/*.hcl")...) {
		f.Add(read(f, path))
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, found := compileText(t, "m.hcl", text); strings.ToValidUTF8(found.String(), "") != found.String() {
			t.Errorf("the diagnostics are not UTF-8: %q", found)
		}
	})
}
