package main

import (
	"fmt"
	"slices"
)

// pace says which of a workload's sizes a contender runs.
type pace int

const (
	fullPace pace = iota
	compiledPeerPace
	interpretedPeerPace
	paceCount
)

// workload is a row of the table.
type workload struct {
	name    string
	model   string // a file in bench/models, without its extension
	problem problem
	sizes   [paceCount]int // customers or events
}

var workloads = []workload{
	{"mm1_events", "mm1_events", singleServer(), [paceCount]int{20_000_000, 3_000_000, 500_000}},
	{"mm1_process", "mm1_process", singleServer(), [paceCount]int{20_000_000, 3_000_000, 500_000}},
	{"mmc_process", "mmc_process", manyServers(), [paceCount]int{10_000_000, 1_500_000, 100_000}},
	{"mm1_extras", "mm1_extras", singleServerWithExtras(), [paceCount]int{20_000_000, 3_000_000, 500_000}},
	{"call_centre", "call_centre", callCentre(), [paceCount]int{10_000_000, 2_000_000, 200_000}},
	{"clinic", "clinic", clinic(), [paceCount]int{5_000_000, 1_500_000, 300_000}},
	{"workshop", "workshop", workshop(), [paceCount]int{10_000_000, 3_000_000, 400_000}},
	{"hold_100", "hold", holdProblem{pending: 100}, [paceCount]int{20_000_000, 3_000_000, 500_000}},
	{"hold_10k", "hold", holdProblem{pending: 10_000}, [paceCount]int{10_000_000, 2_000_000, 300_000}},
	{"hold_1m", "hold", holdProblem{pending: 1_000_000}, [paceCount]int{5_000_000, 1_000_000, 500_000}},
}

func workloadNames() []string {
	var names []string
	for _, w := range workloads {
		names = append(names, w.name)
	}
	return names
}

// chooseWorkloads returns the named workloads, or all of them if there are no names.
func chooseWorkloads(names []string) ([]workload, error) {
	if len(names) == 0 {
		return workloads, nil
	}
	var chosen []workload
	for _, name := range names {
		i := slices.Index(workloadNames(), name)
		if i < 0 {
			return nil, fmt.Errorf("there is no workload %q", name)
		}
		chosen = append(chosen, workloads[i])
	}
	return chosen, nil
}
