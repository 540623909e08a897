// Package starter writes a new model repository from a template.
package starter

import (
	"bytes"
	"path"
	"strings"
	"text/template"

	"github.com/desgen/desgen/templates/starters"
)

// Template is a kind of repository.
type Template struct {
	Name, Summary string
	isLibrary     bool
}

// Templates lists them all, the default first.
var Templates = []Template{
	{"processes", "a queue for cashiers, as the story of one customer", false},
	{"events", "the same queue, as events that schedule one another", false},
	{"library", "a Go package with a typed Run, and a function written in Go", true},
}

// Names are those of Templates.
func Names() []string {
	names := make([]string, len(Templates))
	for i, t := range Templates {
		names[i] = t.Name
	}
	return names
}

// blanks are what the templates ask for.
type blanks struct {
	Name, Package string
	Tool          string // how to call desgen
	IsLibrary     bool
}

func (t Template) render(at site) (map[string][]byte, error) {
	values := blanks{Name: at.name, Package: "main", Tool: "desgen", IsLibrary: t.isLibrary}
	if t.isLibrary {
		values.Package = packageName(at.name)
	}
	if at.pinsDesgen {
		values.Tool = "go tool desgen"
	}
	// Of two templates with one name, the later counts.
	all, err := template.ParseFS(starters.Files, "common/*", path.Join(t.Name, "*"))
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for _, one := range all.Templates() {
		var text bytes.Buffer
		if err := one.Execute(&text, values); err != nil {
			return nil, err
		}
		name := strings.TrimSuffix(one.Name(), ".tmpl")
		if name == "model.hcl" {
			name = at.modelFile()
		}
		if name != "go.mod" || !at.inModule {
			files[name] = text.Bytes()
		}
	}
	return files, nil
}
