package hcl_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/desgen/desgen/hcl"
)

const (
	untidy = "# Café  au   lait\nmodel   \"m\"{\n\tuntil=10 # the end\n      description =\"é  ${1+2}\"   \n/* kept\n   so */\n}\n\n\n" +
		"constants {\nnote = <<EOT\n  as   it is\nEOT\nété=[ 1,-2 ]\nb=1\n}"
	tidy = "# Café  au   lait\nmodel \"m\" {\n  until       = 10 # the end\n  description = \"é  ${1 + 2}\"\n  /* kept\n   so */\n}\n\n\n" +
		"constants {\n  note = <<EOT\n  as   it is\nEOT\n  été  = [1, -2]\n  b    = 1\n}\n"
)

func formatText(t *testing.T, text string) (string, hcl.Diagnostics) {
	t.Helper()
	formatted, diagnostics, err := hcl.Format("m.hcl", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return string(formatted), diagnostics
}

func TestFormatKeepsHowAFileWasSaved(t *testing.T) {
	encoded := func(e encoding.Encoding) func(string) string {
		return func(text string) string {
			saved, err := e.NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
			if err != nil {
				t.Fatal(err)
			}
			return saved
		}
	}
	for name, save := range map[string]func(string) string{
		"plain":           func(text string) string { return text },
		"CR":              strings.NewReplacer("\n", "\r").Replace,
		"CRCRLF":          strings.NewReplacer("\n", "\r\r\n").Replace,
		"mixed line ends": strings.NewReplacer("{\n", "{\r\n").Replace,
		"mixed encodings": strings.NewReplacer("Café", "Caf\xe9").Replace,
		"decomposed":      norm.NFD.String,
		"DOS":             func(text string) string { return text + "\x1a" },
		"marked UTF-8":    encoded(unicode.UTF8BOM),
		"Windows-1252":    encoded(charmap.Windows1252),
		"UTF-16LE":        encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"bare UTF-16BE":   encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32LE":        encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
	} {
		t.Run(name, func(t *testing.T) {
			for _, text := range []string{untidy, tidy} {
				if got, diagnostics := formatText(t, save(text)); got != save(tidy) {
					t.Errorf("got  %q\nwant %q\n%s", got, save(tidy), diagnostics)
				}
			}
		})
	}
}

func TestFormatRefuses(t *testing.T) {
	for want, text := range map[string]string{
		"m.hcl:1:":               "model \"m\" {\n",
		"curly quote":            "model “m” {}\n",
		"nested more than":       "init { a = " + strings.Repeat("[", 100_000),
		"out of range":           "init { a = 1e99999999 }\n",
		"not a text file":        "abc\x00def",
		"larger than 2 MiB":      strings.Repeat("#\n", 1<<20+1),
		"would be too large":     strings.Repeat("if {\n", 200) + strings.Repeat("#\n", 6000) + strings.Repeat("}\n", 200),
		"not text in its":        "\xff\xfe#\x00\x00\xd8\n\x00",
		"change what this means": "init { a = b.0 .1 }\n",
	} {
		if got, diagnostics := formatText(t, text); got != "" || !strings.Contains(diagnostics.String(), want) {
			t.Errorf("got %.40q and %.300q, want only a diagnostic with %q", got, diagnostics, want)
		}
	}
}

// FuzzFormat wants a result that is stable, and that differs from the input in blanks and line ends alone.
func FuzzFormat(f *testing.F) {
	for _, seed := range []string{untidy, "", " ", "# no end ", "init { a = [for x in b:-x if ! c] }\r", "\ufeffinit {a=b[*] . c}"} {
		f.Add([]byte(seed))
	}
	solid := strings.NewReplacer(" ", "", "\t", "", "\r", "", "\n", "", "\x00", "").Replace
	f.Fuzz(func(t *testing.T, data []byte) {
		once, diagnostics := formatText(t, string(data))
		if diagnostics.HasErrors() {
			return
		}
		if solid(once) != solid(string(data)) {
			t.Errorf("%q became %q", data, once)
		}
		if twice, _ := formatText(t, once); twice != once {
			t.Errorf("%q became %q, and then %q", data, once, twice)
		}
	})
}
