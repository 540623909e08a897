// Command compare times generated simulators beside hand-written Go and beside
// SimPy, SystemC and ns-3, and prints the figures as Markdown.
//
//	go run ./bench/compare [-rounds N] [WORKLOAD...]
package main

import (
	"flag"
	"fmt"
	"os"
	"strings"
)

func main() {
	rounds := flag.Int("rounds", 3, "how many times to run each program")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: go run ./bench/compare [-rounds N] [WORKLOAD...]")
		fmt.Fprintln(os.Stderr, "workloads:", strings.Join(workloadNames(), " "))
		flag.PrintDefaults()
	}
	flag.Parse()
	chosen, err := chooseWorkloads(flag.Args())
	if err == nil && *rounds < 1 {
		err = fmt.Errorf("-rounds must be at least 1, not %d", *rounds)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "compare:", err)
		flag.Usage()
		os.Exit(2)
	}
	if err := compare(chosen, *rounds); err != nil {
		fmt.Fprintln(os.Stderr, "compare:", err)
		os.Exit(1)
	}
}

func compare(chosen []workload, rounds int) error {
	root, err := outputOf("go", "list", "-m", "-f", "{{.Dir}}", "github.com/desgen/desgen")
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "desgen-compare-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	fmt.Fprintln(os.Stderr, "building")
	contenders, skipped, err := builder{root: root, scratch: scratch}.buildAll(chosen)
	if err != nil {
		return err
	}
	rows, err := measure(chosen, contenders, rounds, runTimed, os.Stderr)
	if err != nil {
		return err
	}
	report{processor: processorName(), contenders: contenders, skipped: skipped, rounds: rounds, rows: rows}.write(os.Stdout)
	return nil
}
