package main

// bay is one server of the workshop, and the job in it.
type bay struct {
	due, arrived float64
	routine      uint64 // when a job that may be evicted got the bay, counted in events; else 0
}

// shop has so few bays that looking at each is quicker than a heap.
type shop struct {
	station
	services        *stream
	bays            [4]bay
	urgent, routine *ring
	evicted         []bay // due holds the work that is left
	events          uint64
}

func workshop(customers int) *station {
	s := &shop{station: newStation(), services: newStream(2), urgent: newRing(), routine: newRing()}
	for i := range s.bays {
		s.bays[i].due = never
	}
	gaps, urgency := newStream(1), newStream(3)
	arrival := gaps.exponential()
	for s.transit.count < float64(customers) {
		s.events++
		first := s.firstDue()
		if first.due < arrival {
			s.leave(first.due, first.arrived)
			s.refill(first.due, first)
			continue
		}
		s.arrive(arrival, unit(urgency.next()) < 0.3)
		arrival += gaps.exponential()
	}
	return &s.station
}

func (s *shop) firstDue() *bay {
	first := &s.bays[0]
	for i := range s.bays {
		if s.bays[i].due < first.due {
			first = &s.bays[i]
		}
	}
	return first
}

func (s *shop) begin(now float64, b *bay, arrived float64, rank uint64) {
	s.wait.record(now - arrived)
	*b = bay{now + 3.4*s.services.exponential(), arrived, rank}
}

func (s *shop) refill(now float64, b *bay) {
	switch {
	case !s.urgent.empty():
		s.begin(now, b, s.urgent.pop(), 0)
	case len(s.evicted) > 0:
		job := s.evicted[len(s.evicted)-1]
		s.evicted = s.evicted[:len(s.evicted)-1]
		*b = bay{now + job.due, job.arrived, s.events}
	case !s.routine.empty():
		s.begin(now, b, s.routine.pop(), s.events)
	default:
		*b = bay{due: never}
		s.busy.add(now, -1)
		return
	}
	s.queue.add(now, -1)
}

func (s *shop) arrive(now float64, isUrgent bool) {
	s.population.add(now, 1)
	if int(s.busy.value) < len(s.bays) {
		s.takeFreeBay(now, isUrgent)
		return
	}
	s.queue.add(now, 1)
	if isUrgent {
		s.evictOrWait(now)
	} else {
		s.routine.push(now)
	}
}

func (s *shop) takeFreeBay(now float64, isUrgent bool) {
	free, rank := 0, s.events
	for s.bays[free].due != never {
		free++
	}
	if isUrgent {
		rank = 0
	}
	s.busy.add(now, 1)
	s.begin(now, &s.bays[free], now, rank)
}

func (s *shop) evictOrWait(now float64) {
	victim := &s.bays[0]
	for i := range s.bays {
		if s.bays[i].routine > victim.routine {
			victim = &s.bays[i]
		}
	}
	if victim.routine == 0 {
		s.urgent.push(now)
		return
	}
	s.preempted++
	s.evicted = append(s.evicted, bay{due: victim.due - now, arrived: victim.arrived})
	s.begin(now, victim, now, 0)
}
