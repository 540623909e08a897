package cluster

import (
	"strings"
	"text/template"

	"github.com/desgen/desgen/internal/cmdline"
	"github.com/desgen/desgen/templates"
)

var scripts = template.Must(template.New("").Funcs(template.FuncMap{"quote": cmdline.Quote}).Parse(templates.SlurmScripts))

// scriptValues fills in a script. None goes in a comment or an #SBATCH line, where quotes do not protect it.
type scriptValues struct {
	Folder, WorkingDir, Report string
	Flags                      []string
	Shards                     int
}

func (v scriptValues) render(name string) (string, error) {
	var text strings.Builder
	err := scripts.ExecuteTemplate(&text, name, v)
	return text.String(), err
}
