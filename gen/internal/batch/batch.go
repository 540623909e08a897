// Package batch builds many models into few programs, for tests. Most of the cost of
// building a small model is that of its support code, which these share.
package batch

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"sync"

	"github.com/desgen/desgen/gen"
	"github.com/desgen/desgen/gen/internal/bundle"
	"github.com/desgen/desgen/ir"
)

// Options say how to build.
type Options struct {
	// Unoptimised halves the time that Go takes, for models whose runs are short.
	Unoptimised bool
	// Edit changes the text of each of a model's own files, unless it is nil.
	Edit func(code string) string
}

// choice finds the declarations by which a model specialises the support code.
var choice = regexp.MustCompile(`(?m)^type m\d+_((?:notice|engine) = \w+)$`)

const mainFile = `package main

import "os"

%s

func main() {
	os.Args = os.Args[1:]
	map[string]func(){
		%s}[os.Args[0]]()
}
`

type program struct {
	files    map[string][]byte
	commands string
	binary   string
}

// Build writes programs into dir, and returns for each model the start of a command line that runs it.
func Build(dir string, models []*ir.Model, options Options) ([][]string, error) {
	own := make([]map[string][]byte, len(models))
	err := InParallel(len(models), func(i int) (err error) {
		own[i], err = ownFiles(models[i], fmt.Sprintf("m%d_", i), options.Edit)
		return err
	})
	if err != nil {
		return nil, err
	}
	programs, commands := map[string]*program{}, make([][]string, len(models))
	var keys []string
	for i, files := range own {
		key := ""
		for _, name := range []string{"model", "experiment"} {
			key += "type " + string(choice.FindSubmatch(files[fmt.Sprintf("m%d_%s.gen.go", i, name)])[1]) + "\n"
		}
		if programs[key] == nil {
			programs[key] = &program{files: map[string][]byte{}, binary: filepath.Join(dir, fmt.Sprint(len(keys)), "batch.exe")}
			keys = append(keys, key)
		}
		p := programs[key]
		maps.Copy(p.files, files)
		p.commands += fmt.Sprintf("\"%d\": m%[1]d_command,\n", i)
		commands[i] = []string{p.binary, fmt.Sprint(i)}
	}
	return commands, InParallel(len(keys), func(i int) error { return programs[keys[i]].build(keys[i], options) })
}

// ownFiles generates all but a model's support code, with mark before each name.
func ownFiles(model *ir.Model, mark string, edit func(string) string) (map[string][]byte, error) {
	all, err := gen.Generate(model, "main")
	if err != nil {
		return nil, err
	}
	code, data := map[string][]byte{}, map[string][]byte{}
	marking := strings.NewReplacer("func main()", "func command()", "\n//go:embed ", "\n//go:embed "+mark)
	for name, text := range all {
		switch {
		case filepath.Ext(name) != ".go":
			data[mark+name] = text
		case strings.HasPrefix(name, "support_"):
		case edit != nil:
			code[mark+name] = []byte(edit(marking.Replace(string(text))))
		default:
			code[mark+name] = []byte(marking.Replace(string(text)))
		}
	}
	hidden, err := bundle.Hide(code, mark, "\x00")
	maps.Copy(data, hidden)
	return data, err
}

func (p *program) build(choices string, options Options) error {
	p.files["main.go"] = fmt.Appendf(nil, mainFile, choices, p.commands)
	code := maps.Clone(p.files)
	maps.DeleteFunc(code, func(name string, _ []byte) bool { return filepath.Ext(name) != ".go" })
	support, err := bundle.Inline("package main\n", code)
	maps.Copy(p.files, support)
	p.files["go.mod"] = []byte("module batch\n\ngo 1.24\n")
	dir := filepath.Dir(p.binary)
	err = errors.Join(err, os.MkdirAll(dir, 0o777))
	for name, text := range p.files {
		err = errors.Join(err, os.WriteFile(filepath.Join(dir, name), text, 0o666))
	}
	if err != nil {
		return err
	}
	flags := "-gcflags=-dwarf=false"
	if options.Unoptimised {
		flags += " -N -l"
	}
	build := exec.Command("go", "build", "-trimpath", flags, "-ldflags=-s -w", "-o", p.binary)
	build.Dir, build.Env = dir, append(os.Environ(), "GOWORK=off", "GOFLAGS=", "CGO_ENABLED=0", "GOGC=300")
	if said, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, said)
	}
	return nil
}

// InParallel does work for each index below count, on all cores.
func InParallel(count int, work func(i int) error) error {
	var all sync.WaitGroup
	errs, turns := make([]error, count), make(chan struct{}, runtime.GOMAXPROCS(0))
	for i := range count {
		turns <- struct{}{}
		all.Go(func() {
			errs[i] = work(i)
			<-turns
		})
	}
	all.Wait()
	return errors.Join(errs...)
}
