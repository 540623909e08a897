package cluster

import (
	"regexp"
	"strings"
	"text/template"

	"github.com/desgen/desgen/templates"
)

var scripts = template.Must(template.New("").Funcs(template.FuncMap{"quote": quote}).Parse(templates.SlurmScripts))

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

var plainWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

// sbatch refuses a script that has CR LF anywhere, so the pair is split.
var insideQuotes = strings.NewReplacer(`'`, `'\''`, "\r\n", "\r''\n")

// quote makes text one literal word of a POSIX shell.
func quote(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + insideQuotes.Replace(text) + "'"
}

func commandLine(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = quote(word)
	}
	return strings.Join(quoted, " ")
}
