// Command baseline holds hand-written simulators of the benchmark models: what
// a careful Go programmer would write for one model alone. Each keeps the same
// statistics as the model's report, so that both sides do the same work.
//
//	baseline mm1|mmc|mm1_extras|call_centre|clinic|workshop CUSTOMERS
//	baseline hold PENDING EVENTS
package main

import (
	"fmt"
	"os"
	"strconv"
)

var queues = map[string]func(customers int) *station{
	"mm1":         mm1,
	"mmc":         func(customers int) *station { return mmc(customers, 1000, 950) },
	"mm1_extras":  func(customers int) *station { return mm1Extras(customers, 1e9) },
	"call_centre": callCentre,
	"clinic":      clinic,
	"workshop":    workshop,
}

func main() {
	switch args := os.Args[1:]; {
	case len(args) == 2 && queues[args[0]] != nil:
		queues[args[0]](number(args[1])).print()
	case len(args) == 3 && args[0] == "hold":
		fmt.Println("clock", hold(number(args[1]), number(args[2])))
	default:
		fmt.Fprintln(os.Stderr, "usage: baseline mm1|mmc|mm1_extras|call_centre|clinic|workshop CUSTOMERS | hold PENDING EVENTS")
		os.Exit(2)
	}
}

func number(s string) int {
	n, err := strconv.Atoi(s)
	if err != nil || n < 1 {
		fmt.Fprintf(os.Stderr, "baseline: %q is not a positive integer\n", s)
		os.Exit(2)
	}
	return n
}

// mm1 needs no event list: at most one arrival and one departure are pending.
func mm1(customers int) *station {
	s := newStation()
	gaps, services := newStream(1), newStream(2)
	line := newRing()
	arrival, departure := gaps.exponential()/0.9, never
	var now, serving float64
	for done := 0; done < customers; {
		if arrival < departure {
			now = arrival
			arrival = now + gaps.exponential()*(1/0.9)
			s.population.add(now, 1)
			if departure != never {
				line.push(now)
				s.queue.add(now, 1)
				continue
			}
			s.busy.add(now, 1)
			serving = now
		} else {
			now = departure
			done++
			s.transit.record(now - serving)
			s.population.add(now, -1)
			if line.empty() {
				departure = never
				s.busy.add(now, -1)
				continue
			}
			serving = line.pop()
			s.queue.add(now, -1)
		}
		s.wait.record(now - serving)
		departure = now + services.exponential()
	}
	s.clock = now
	return &s
}

// mmc keeps departures in a heap and the one pending arrival beside it.
func mmc(customers, servers int, rate float64) *station {
	s := newStation()
	gaps, services := newStream(1), newStream(2)
	line := newRing()
	var departures heap
	var now float64
	var order uint64
	gap := 1 / rate
	arrival := gaps.exponential() * gap
	for done := 0; done < customers; order++ {
		if len(departures) == 0 || arrival < departures[0].time() {
			now = arrival
			arrival = now + gaps.exponential()*gap
			s.population.add(now, 1)
			if len(departures) == servers {
				line.push(now)
				s.queue.add(now, 1)
				continue
			}
			s.busy.add(now, 1)
			s.wait.record(0)
			departures.push(newNotice(now+services.exponential(), order, now))
			continue
		}
		now = departures[0].time()
		done++
		s.transit.record(now - departures[0].arrived)
		s.population.add(now, -1)
		if line.empty() {
			departures.pop()
			s.busy.add(now, -1)
			continue
		}
		arrived := line.pop()
		s.queue.add(now, -1)
		s.wait.record(now - arrived)
		departures.replace(newNotice(now+services.exponential(), order, arrived))
	}
	s.clock = now
	return &s
}

// hold is the classic event-list benchmark: every event schedules itself again.
func hold(pending, events int) (now float64) {
	delays := newStream(1)
	var fel heap
	for i := range pending {
		fel.push(newNotice(delays.exponential(), uint64(i), 0))
	}
	for i := range events {
		now = fel[0].time()
		fel.replace(newNotice(now+delays.exponential(), uint64(pending+i), 0))
	}
	return now
}
