package main

import (
	"fmt"
	"strconv"
)

// problem is a system to simulate, whose answers are known from theory.
type problem interface {
	// unit is what a size counts.
	unit() string
	// forSimulator is the task for a generated simulator.
	forSimulator(size int) task
	// forProgram is the task for the baseline and the peers, which share a command line.
	forProgram(size int) task
}

// task is what to ask of a contender, and what it must answer.
type task struct {
	arguments []string
	expected  []expectation
}

// workTolerance bounds the figures that show how much work a run did.
const workTolerance = 0.01

// queueProblem is an M/M/c queue whose mean service time is 1.
type queueProblem struct {
	command   string
	servers   int
	rate      float64
	tolerance float64
}

func (queueProblem) unit() string { return "customer" }

func (q queueProblem) forSimulator(size int) task {
	return task{
		arguments: []string{"-set", fmt.Sprint("customers=", size)},
		expected:  q.expectations(size, "customer.transit.count", "customer.transit.mean", "customer.population.mean"),
	}
}

func (q queueProblem) forProgram(size int) task {
	return task{
		arguments: []string{q.command, strconv.Itoa(size)},
		expected:  q.expectations(size, "served", "transit", "population"),
	}
}

func (q queueProblem) expectations(size int, served, transit, population string) []expectation {
	return []expectation{
		{served, float64(size), workTolerance},
		{transit, q.meanTransit(), q.tolerance},
		{population, q.rate * q.meanTransit(), q.tolerance},
	}
}

// meanTransit follows from Erlang's delay formula, by way of the recurrence for his loss formula.
func (q queueProblem) meanTransit() float64 {
	lost := 1.0
	for n := 1; n <= q.servers; n++ {
		lost = q.rate * lost / (float64(n) + q.rate*lost)
	}
	servers := float64(q.servers)
	delayed := lost / (1 - q.rate/servers*(1-lost))
	return 1 + delayed/(servers-q.rate)
}

// holdProblem keeps a fixed number of events pending. Each schedules itself again, on average one unit of time later.
type holdProblem struct{ pending int }

func (holdProblem) unit() string { return "event" }

func (h holdProblem) forSimulator(size int) task {
	return task{
		arguments: []string{"-set", fmt.Sprint("notices=", h.pending), "-until", fmt.Sprint(h.duration(size))},
		expected:  []expectation{{"tick.count", float64(size), workTolerance}},
	}
}

func (h holdProblem) forProgram(size int) task {
	return task{
		arguments: []string{"hold", strconv.Itoa(h.pending), strconv.Itoa(size)},
		expected:  []expectation{{"clock", h.duration(size), workTolerance}},
	}
}

func (h holdProblem) duration(events int) float64 { return float64(events) / float64(h.pending) }
