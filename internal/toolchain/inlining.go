package toolchain

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Generated code is split into small methods so that it reads well, and most
// are just too large for Go to inline. A made-up profile asks it to.
const (
	modelFile = "model.gen.go"

	// Beyond these limits inlining costs more in compile time and code size than it saves.
	mostCallSites = 2
	mostEdges     = 1000
)

// hotSupport names the support methods on the event path that are worth inlining.
var hotSupport = map[string]string{"TakeUnit": "resource", "GiveUnit": "resource"}

// requestInlining writes a profile in a module, and returns the flags for the compiler that use it, or nothing.
func requestInlining(module string, files map[string][]byte) string {
	profile := inliningProfile(files)
	// Go's cache goes by the flag, not by what is in the file.
	name := fmt.Sprintf("%x.profile", sha256.Sum256(profile))
	if profile == nil || os.WriteFile(filepath.Join(module, name), profile, 0o666) != nil {
		return ""
	}
	return "-pgoprofile=" + name + " -d=pgoinlinecdfthreshold=100"
}

// inliningProfile marks as hot each call in the model's file of a method that has few callers.
// It is in the text form that go tool preprofile writes, or nil if there is nothing to gain.
func inliningProfile(files map[string][]byte) []byte {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, modelFile, string(files[modelFile]), parser.SkipObjectResolution)
	if err != nil {
		return nil
	}
	var methods []*ast.FuncDecl
	own := map[string]bool{}
	for _, declaration := range file.Decls {
		if method, ok := declaration.(*ast.FuncDecl); ok && method.Recv != nil {
			methods, own[method.Name.Name] = append(methods, method), true
		}
	}
	// Beside the user's own Go, generated types have an underscore.
	owner := "main.(*"
	if bytes.Contains(files[modelFile], []byte("\ntype _sim struct")) {
		owner += "_"
	}
	calls := map[string][]callSite{}
	for _, method := range methods {
		ast.Inspect(method, func(node ast.Node) bool {
			if callee := calleeOf(node, owner, own); callee != "" {
				calls[callee] = append(calls[callee], callSite{
					owner + "sim)." + method.Name.Name, positions.Position(method.Pos()).Line, positions.Position(node.Pos()).Line,
				})
			}
			return true
		})
	}
	maps.DeleteFunc(calls, func(_ string, sites []callSite) bool { return len(sites) > mostCallSites })
	edges := hotEdges(calls)
	if len(edges) == 0 || len(edges) > mostEdges {
		return nil
	}
	slices.Sort(edges)
	return []byte("GO PREPROFILE V1\n" + strings.Join(slices.Compact(edges), ""))
}

type callSite struct {
	caller           string
	callerLine, line int
}

// hotEdges lists each call from its caller, and again from each method that its caller may be inlined into.
func hotEdges(calls map[string][]callSite) (edges []string) {
	for callee, sites := range calls {
		for _, site := range sites {
			seen := map[string]bool{}
			for hosts := []callSite{site}; len(hosts) > 0 && len(edges) <= mostEdges; hosts = hosts[1:] {
				if host := hosts[0]; !seen[host.caller] {
					seen[host.caller], hosts = true, append(hosts, calls[host.caller]...)
					edges = append(edges, fmt.Sprintf("%s\n%s\n%d 1\n", host.caller, callee, site.line-host.callerLine))
				}
			}
		}
	}
	return edges
}

// calleeOf is the linker's name for the method that a node calls, if that is worth inlining.
func calleeOf(node ast.Node, owner string, own map[string]bool) string {
	call, ok := node.(*ast.CallExpr)
	if !ok {
		return ""
	}
	method, ok := call.Fun.(*ast.SelectorExpr)
	if !ok {
		return ""
	}
	name := method.Sel.Name
	if _, onSim := method.X.(*ast.Ident); onSim && own[name] && name != "advance" {
		return owner + "sim)." + name
	}
	if receiver := hotSupport[name]; receiver != "" {
		return owner + receiver + ")." + name
	}
	return ""
}
