package starter

import (
	"bytes"
	"go/format"
	"path/filepath"
	"testing"

	"github.com/desgen/desgen/hcl"
)

func TestStartersAreFormatted(t *testing.T) {
	for _, template := range Templates {
		files, err := template.render(site{name: "shop"})
		if err != nil || files["shop.hcl"] == nil {
			t.Fatalf("%s has no model: %v", template.Name, err)
		}
		for name, text := range files {
			var formatted []byte
			switch filepath.Ext(name) {
			case ".go":
				formatted, err = format.Source(text)
			case ".hcl":
				formatted, _, err = hcl.Format(name, bytes.NewReader(text))
			default:
				continue
			}
			if err != nil || !bytes.Equal(formatted, text) {
				t.Errorf("%s: %s should be (%v):\n%s", template.Name, name, err, formatted)
			}
		}
	}
}

func TestAnyFolderGivesNames(t *testing.T) {
	for folder, want := range map[string][2]string{
		"checkout":      {"checkout", "checkout"},
		"My Café (new)": {"my_cafe_new", "mycafenew"},
		"2024-plan":     {"model_2024_plan", "model2024plan"},
		"銀行":            {"model", "model"},
		"select":        {"select", "selectmodel"},
		"main":          {"main", "mainmodel"},
	} {
		name := modelName(folder)
		if got := [2]string{name, packageName(name)}; got != want {
			t.Errorf("%q gives %q, want %q", folder, got, want)
		}
	}
}
