package main

const (
	agents = 20
	window = 1 << 12 // far more callers than can wait at once
)

// centre keeps departures in one heap and deadlines in another. Callers are numbered, and one
// who has been answered or has hung up is passed over when its turn or its deadline comes.
type centre struct {
	station
	services, patience    *stream
	departures, deadlines heap
	arrived               [window]float64
	gone                  [window]bool
	head, next, order     uint64
}

func callCentre(customers int) *station {
	c := &centre{station: newStation(), services: newStream(2), patience: newStream(3)}
	gaps := newStream(1)
	arrival := gaps.exponential()
	for ; c.transit.count < float64(customers); c.order++ {
		for len(c.deadlines) > 0 && c.deadlines[0].order < c.head {
			c.deadlines.pop()
		}
		departure, deadline := c.departures.earliest(), c.deadlines.earliest()
		switch {
		case arrival < departure && arrival < deadline:
			c.call(arrival)
			arrival += gaps.exponential()
		case deadline < departure:
			c.leave(deadline, c.deadlines[0].arrived)
			c.hangUp(deadline)
		default:
			c.leave(departure, c.departures[0].arrived)
			c.answerNext(departure)
		}
	}
	return &c.station
}

func (c *centre) call(now float64) {
	c.population.add(now, 1)
	limit := 10 * c.patience.exponential()
	if len(c.departures) == agents {
		c.arrived[c.next%window], c.gone[c.next%window] = now, false
		c.deadlines.push(newNotice(now+limit, c.next, now))
		c.next++
		c.queue.add(now, 1)
		return
	}
	c.busy.add(now, 1)
	c.wait.record(0)
	c.departures.push(newNotice(now+20*c.services.exponential(), c.order, now))
}

func (c *centre) hangUp(now float64) {
	c.gone[c.deadlines[0].order%window] = true
	c.deadlines.pop()
	c.queue.add(now, -1)
	c.timeouts++
}

func (c *centre) answerNext(now float64) {
	for c.head < c.next && c.gone[c.head%window] {
		c.head++
	}
	if c.head == c.next {
		c.departures.pop()
		c.busy.add(now, -1)
		return
	}
	since := c.arrived[c.head%window]
	c.head++
	c.queue.add(now, -1)
	c.wait.record(now - since)
	c.departures.replace(newNotice(now+20*c.services.exponential(), c.order, since))
}
