package main

import "fmt"

// usage is what is measured of a queue and its servers.
type usage struct {
	wait                tally
	queue, busy         level
	timeouts, preempted int
}

// station is what is measured of a model: its customers, and the resource that it reports.
type station struct {
	usage
	clock      float64
	transit    tally
	population level
	waits      *histogram // nil unless the model has one
}

func newStation() station { return station{usage: usage{wait: newTally()}, transit: newTally()} }

func (s *station) leave(now, arrived float64) {
	s.clock = now
	s.transit.record(now - arrived)
	s.population.add(now, -1)
}

func (s *station) print() {
	fmt.Println("transit", s.transit.mean(), "population", s.population.mean(s.clock), "served", s.transit.count)
	fmt.Println("wait", s.wait.mean(), "wait_sd", s.wait.sd(), "queue", s.queue.mean(s.clock), "busy", s.busy.mean(s.clock),
		"timeouts", s.timeouts, "preempted", s.preempted)
	if s.waits != nil {
		fmt.Println("first_bin", s.waits.bins[0])
	}
}
