package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

var errNotInstalled = errors.New("not installed")

// builder makes the contenders from the sources under root, and leaves their binaries in scratch.
type builder struct{ root, scratch string }

// buildAll returns the contenders, and a line for each peer that is not installed.
func (b builder) buildAll(chosen []workload) (contenders []contender, skipped []string, err error) {
	for _, build := range []func() (contender, error){
		func() (contender, error) { return b.simulators(chosen) },
		b.baseline,
		func() (contender, error) { return b.cppPeer(systemC) },
		func() (contender, error) { return b.cppPeer(ns3) },
		b.simPy,
	} {
		switch c, err := build(); {
		case errors.Is(err, errNotInstalled):
			skipped = append(skipped, err.Error())
		case err != nil:
			return nil, nil, err
		default:
			contenders = append(contenders, c)
		}
	}
	return contenders, skipped, nil
}

func (b builder) source(folder, file string) string {
	return filepath.Join(b.root, "bench", folder, file)
}

func (b builder) binary(name string) string {
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	return filepath.Join(b.scratch, name)
}

func (b builder) goBuild(folder string) (binary string, err error) {
	binary = b.binary(filepath.Base(folder))
	_, err = outputOf("go", "build", "-C", b.root, "-o", binary, folder)
	return binary, err
}

func (b builder) simulators(chosen []workload) (contender, error) {
	desgen, err := b.goBuild("./cmd/desgen")
	if err != nil {
		return contender{}, err
	}
	binaries := map[string]string{}
	for _, w := range chosen {
		if _, built := binaries[w.model]; built {
			continue
		}
		binaries[w.model] = b.binary(w.model)
		if err := b.simulator(desgen, w.model); err != nil {
			return contender{}, err
		}
	}
	return simulatorContender(runtime.Version()+", desgen generate and a plain go build", binaries), nil
}

// simulator builds a model as its users do: generated into an empty module, with no flags for the compiler.
func (b builder) simulator(desgen, model string) error {
	module := filepath.Join(b.scratch, "modules", model)
	if err := os.MkdirAll(module, 0o777); err != nil {
		return err
	}
	for _, commandLine := range [][]string{
		{"go", "-C", module, "mod", "init", "example.com/" + model},
		{desgen, "generate", "-o", module, "-package", "main", b.source("models", model+".hcl")},
		{"go", "-C", module, "build", "-o", b.binary(model)},
	} {
		if _, _, err := runTimed(commandLine); err != nil {
			return err
		}
	}
	return nil
}

func (b builder) baseline() (contender, error) {
	binary, err := b.goBuild("./bench/baseline")
	return programContender("baseline", runtime.Version()+", written by hand for each model", fullPace, binary), err
}

// cppLibrary is a peer that is written in C++.
type cppLibrary struct{ name, source, header, library, debianPackage string }

var (
	systemC = cppLibrary{"SystemC", "systemc_peer.cpp", "sysc/kernel/sc_ver.h", "systemc", "libsystemc-dev"} //nolint:misspell // The library has this name.
	ns3     = cppLibrary{"ns-3", "ns3_peer.cpp", "ns3/simulator.h", "ns3-core", "libns3-dev"}

	cppFlags = []string{"-std=c++17", "-O3", "-DNDEBUG"}
)

func (b builder) cppPeer(peer cppLibrary) (contender, error) {
	if _, err := outputOf("g++", "-E", "-x", "c++", "-include", peer.header, os.DevNull); err != nil {
		return contender{}, fmt.Errorf("%s is %w (Debian: g++ and %s)", peer.name, errNotInstalled, peer.debianPackage)
	}
	// The library is named directly, because Debian's pkg-config file for ns-3 has malformed flags.
	binary := b.binary(peer.library)
	arguments := slices.Concat(cppFlags, []string{"-o", binary, b.source("peers", peer.source), "-l" + peer.library})
	if _, err := outputOf("g++", arguments...); err != nil {
		return contender{}, err
	}
	version := fmt.Sprintf("%s, g++ %s %s", versionFrom("pkg-config", "--modversion", peer.library),
		versionFrom("g++", "-dumpfullversion"), strings.Join(cppFlags, " "))
	return programContender(peer.name, version, compiledPeerPace, binary), nil
}

func (b builder) simPy() (contender, error) {
	const printVersions = `import platform, simpy
print(simpy.__version__ + ",", platform.python_implementation(), platform.python_version())`
	// Debian's package is seen only by Debian's interpreter, which need not be the first on PATH.
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if version, err := outputOf(python, "-c", printVersions); err == nil {
			// -B keeps byte code out of the source tree.
			return programContender("SimPy", version, interpretedPeerPace, python, "-B", b.source("peers", "simpy_peer.py")), nil
		}
	}
	return contender{}, fmt.Errorf("SimPy is %w (Debian: python3-simpy3)", errNotInstalled)
}
