package gocode

import (
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/desgen/desgen/hcl"
	"github.com/desgen/desgen/ir"
)

// Link finds a model's Go functions in dir, or if that is empty beside the model, and makes
// their code part of its fingerprint. It returns the files that a program needs of them.
func Link(model *ir.Model, modelPath, dir string) (map[string][]byte, hcl.Diagnostics, error) {
	functions := model.GoFunctions()
	if len(functions) == 0 {
		return nil, nil, nil
	}
	home := modelPath
	if info, err := os.Stat(modelPath); err == nil && !info.IsDir() {
		home = filepath.Dir(modelPath)
	}
	dirs := []string{dir}
	if dir == "" {
		dirs = candidates(home)
	}
	var names []string
	for _, function := range functions {
		names = append(names, function.Value.(*ir.GoCall).Name)
	}
	code, err := firstWithAny(dirs, names)
	if err != nil {
		return nil, nil, err
	}
	var found hcl.Diagnostics
	for _, function := range functions {
		if summary, mend := code.mismatch(function); summary != "" {
			found = append(found, diagnosticAt(home, function, summary, mend))
		}
	}
	if found != nil {
		return nil, found, nil
	}
	files, tokens := code.extract(names)
	model.Fingerprint = fmt.Sprintf("%.12x", sha256.Sum256([]byte(model.Fingerprint+tokens)))
	model.Digest = fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, model.Digest, files)))
	return files, nil, nil
}

// firstWithAny returns the first folder that declares one of the names, or else the first.
func firstWithAny(dirs, names []string) (first *folder, err error) {
	for _, dir := range dirs {
		f, err := readFolder(dir)
		if err != nil || slices.ContainsFunc(names, func(name string) bool { return f.declared[name].name != nil }) {
			return f, err
		}
		if first == nil {
			first = f
		}
	}
	return first, nil
}

func diagnosticAt(home string, function *ir.Function, summary, mend string) hcl.Diagnostic {
	call := function.Value.(*ir.GoCall)
	return hcl.Diagnostic{
		File: filepath.Join(home, call.At.File), Line: call.At.Line, Column: call.At.Column, EndColumn: call.At.Column + len([]rune(call.Name)) + 2,
		Text: call.At.Text, Summary: summary, Mend: mend,
	}
}

// mismatch says how the Go differs from a function's declaration, if it does.
func (f *folder) mismatch(function *ir.Function) (summary, mend string) {
	call := function.Value.(*ir.GoCall)
	var params, wanted []string
	if call.Uniform != nil {
		params, wanted = []string{"uniform func() float64"}, []string{"func() float64"}
	}
	for _, arg := range function.Args {
		params, wanted = append(params, arg.Name+" "+goType(arg.Type)), append(wanted, goType(arg.Type))
	}
	header := "`func " + call.Name + "(" + strings.Join(params, ", ") + ") " + goType(call.Result) + "`"
	subject := "the function `" + function.Name + "` calls `" + call.Name + "`, but "
	d := f.declared[call.Name]
	if d.function == nil {
		return subject + "no Go file in " + folderName(f.dir) + " has that function", "Write " + header + " in a file beside the generated code."
	}
	taken, given := typesOf(d.function.Type.Params), typesOf(d.function.Type.Results)
	switch {
	case !slices.Equal(taken, wanted):
		summary = "at " + d.where() + " that takes (" + strings.Join(taken, ", ") + ")"
	case !slices.Equal(given, []string{goType(call.Result)}):
		summary = "at " + d.where() + " that returns (" + strings.Join(given, ", ") + ")"
	default:
		return "", ""
	}
	return subject + summary, "Its `args`, `returns` and `random` ask for " + header + ". Change one side to fit the other."
}

func folderName(dir string) string {
	if dir == "." {
		return "this folder"
	}
	return dir
}

func goType(t ir.Type) string {
	return strings.Repeat("[]", t.Depth) + map[ir.Kind]string{ir.IntKind: "int64", ir.FloatKind: "float64", ir.BoolKind: "bool"}[t.Kind]
}

func typesOf(fields *ast.FieldList) (written []string) {
	if fields == nil {
		return nil
	}
	for _, field := range fields.List {
		spelling := types.ExprString(field.Type)
		if function, ok := field.Type.(*ast.FuncType); ok {
			spelling = "func(" + strings.Join(typesOf(function.Params), ", ") + ") " + strings.Join(typesOf(function.Results), ", ")
		}
		written = append(written, slices.Repeat([]string{spelling}, max(1, len(field.Names)))...)
	}
	return written
}
