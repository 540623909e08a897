package main

import (
	"debug/buildinfo"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/desgen/desgen/internal/modeltest"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"desgen": main}) }

func TestScripts(t *testing.T) {
	goEnv := func(name string) string {
		value, err := exec.Command("go", "env", name).Output()
		if err != nil {
			t.Fatal(err)
		}
		return strings.TrimSpace(string(value))
	}
	goCache, moduleCache, clone := goEnv("GOCACHE"), goEnv("GOMODCACHE"), filepath.Dir(goEnv("GOMOD"))
	// Pinning desgen offline needs the go.mod of every module in its graph, which a build does not fetch.
	if modeltest.Thorough() {
		if said, err := exec.Command("go", "mod", "graph").CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, said)
		}
	}
	desgen, err := exec.LookPath("desgen")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 "../../testdata/scripts",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			// With the real cache, the standard library is not compiled for each script.
			env.Setenv("GOCACHE", goCache)
			env.Setenv("GOMODCACHE", moduleCache)
			env.Setenv("DESGEN_CLONE", clone)
			env.Setenv("GOPROXY", "off")
			env.Setenv("DESGEN_CACHE", env.WorkDir+"/.cache")
			env.Setenv("PATH_WITHOUT_GO", filepath.Dir(desgen))
			return nil
		},
		Condition: condition,
		Cmds:      map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "built-with": builtWith},
	})
}

func condition(name string) (bool, error) {
	switch name {
	case "thorough":
		return modeltest.Thorough(), nil
	case "bash-completion":
		_, err := os.Stat("/usr/share/bash-completion/bash_completion")
		return err == nil, nil
	}
	return false, fmt.Errorf("there is no condition %q", name)
}

// exits is the script command "exits STATUS PROGRAM ARG...".
func exits(script *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		script.Fatalf("usage: exits STATUS PROGRAM ARG...")
	}
	status := 0
	err := script.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status = exit.ExitCode()
	} else {
		script.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		script.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// builtWith is the script command "built-with BINARY SETTING=VALUE...".
func builtWith(script *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		script.Fatalf("usage: built-with BINARY SETTING=VALUE...")
	}
	info, err := buildinfo.ReadFile(script.MkAbs(args[0]))
	script.Check(err)
	for _, setting := range args[1:] {
		key, value, _ := strings.Cut(setting, "=")
		if !slices.Contains(info.Settings, debug.BuildSetting{Key: key, Value: value}) {
			script.Fatalf("built with %v, which lacks %s", info.Settings, setting)
		}
	}
}
