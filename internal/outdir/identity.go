package outdir

import (
	"fmt"
	"regexp"
)

// The header names no model, so these find it in the generated code. A library's names start with an underscore.
var (
	modelName = regexp.MustCompile(`(?m)^var _?thisModel = _?modelInfo\{\s+Name: +("[^\r\n]*"),`)
	// A file's name stands before its places, the last such before nowhere being the model's.
	modelFile = regexp.MustCompile(`(?ms).*^\t\tName: +"((?:[^"\\]|\\.)*)",.*\{_?nowhere, \d`)
	// modelFileBeside finds it in code that has a file's name beside each place, as the first release wrote it.
	modelFileBeside = regexp.MustCompile(`(?m)^\t_?nowhere: +\{"((?:[^"\\]|\\.)*)",`)
)

// identity is a model's quoted name, and the name of the file that has its model block.
type identity struct{ name, file string }

func (i identity) String() string { return "the model " + i.name + " of " + i.file }

func identify(files map[string][]byte) (identity, bool) {
	name, file := modelName.FindSubmatch(files["experiment.gen.go"]), modelFile.FindSubmatch(files["places.gen.go"])
	if file == nil {
		file = modelFileBeside.FindSubmatch(files["places.gen.go"])
	}
	if name == nil || file == nil {
		return identity{}, false
	}
	return identity{string(name[1]), string(file[1])}, true
}

// succession takes a new name or a new file for a renaming, which it tells of, and both for another model.
func succession(dir string, old, files map[string][]byte) (notice string, err error) {
	before, known := identify(old)
	after, _ := identify(files)
	switch {
	case !known || before == after:
		return "", nil
	case before.name == after.name || before.file == after.file:
		return fmt.Sprintf("%v takes the place of %v", after, before), nil
	}
	if dir == "." {
		dir = "this folder"
	}
	return "", fmt.Errorf("%s holds %v, and a folder has room for one; choose another with -o, or delete the *.gen.go files to replace it", dir, before)
}
