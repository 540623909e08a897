package main

// counter is one server whose customers all have one priority and one patience.
// So one line serves, and its head has the earliest deadline.
type counter struct {
	station
	services           *stream
	line               *ring
	departure, serving float64
}

func mm1Extras(customers int, patience float64) *station {
	c := &counter{station: newStation(), services: newStream(2), line: newRing(), departure: never}
	c.waits = &histogram{width: 1, bins: make([]int, 50)}
	gaps := newStream(1)
	arrival := gaps.exponential() / 0.9
	for c.transit.count < float64(customers) {
		deadline := never
		if !c.line.empty() {
			deadline = c.line.front() + patience
		}
		switch {
		case deadline < arrival && deadline < c.departure:
			c.leave(deadline, c.line.pop())
			c.queue.add(deadline, -1)
			c.timeouts++
		case arrival < c.departure:
			c.arrive(arrival)
			arrival += gaps.exponential() * (1 / 0.9)
		default:
			c.depart(c.departure)
		}
	}
	return &c.station
}

func (c *counter) arrive(now float64) {
	c.population.add(now, 1)
	if c.departure == never {
		c.busy.add(now, 1)
		c.serve(now, now)
		return
	}
	c.line.push(now)
	c.queue.add(now, 1)
}

func (c *counter) depart(now float64) {
	c.leave(now, c.serving)
	if c.line.empty() {
		c.departure = never
		c.busy.add(now, -1)
		return
	}
	c.queue.add(now, -1)
	c.serve(now, c.line.pop())
}

func (c *counter) serve(now, arrived float64) {
	c.wait.record(now - arrived)
	c.waits.record(now - arrived)
	c.departure, c.serving = now+c.services.exponential(), arrived
}
