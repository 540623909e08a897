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

// figure is a value from theory, with the names that a generated simulator and the other programs give it.
type figure struct {
	metric, word     string
	value, tolerance float64
}

// queueProblem is a system that customers enter as a Poisson stream.
type queueProblem struct {
	command           string
	rate, meanTransit float64
	tolerance         float64
	// These show that a model's special features are at work. The value of a count is for each customer.
	counts, others []figure
}

func (queueProblem) unit() string { return "customer" }

func (q queueProblem) forSimulator(size int) task {
	t := task{arguments: []string{"-set", fmt.Sprint("customers=", size)}}
	for _, f := range q.figures(size) {
		t.expected = append(t.expected, expectation{f.metric, f.value, f.tolerance})
	}
	return t
}

func (q queueProblem) forProgram(size int) task {
	t := task{arguments: []string{q.command, strconv.Itoa(size)}}
	for _, f := range q.figures(size) {
		t.expected = append(t.expected, expectation{f.word, f.value, f.tolerance})
	}
	return t
}

func (q queueProblem) figures(size int) []figure {
	figures := []figure{
		{"customer.transit.count", "served", float64(size), workTolerance},
		{"customer.transit.mean", "transit", q.meanTransit, q.tolerance},
		{"customer.population.mean", "population", q.rate * q.meanTransit, q.tolerance},
	}
	for _, count := range q.counts {
		count.value *= float64(size)
		figures = append(figures, count)
	}
	return append(figures, q.others...)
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
