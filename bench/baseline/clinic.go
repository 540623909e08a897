package main

// The stages of the clinic.
const (
	desk = iota
	doctor
	xray
)

const topPriority = 2

// stage is one station of the clinic, with a line for each priority.
type stage struct {
	usage
	servers  int
	mean     float64
	services *stream
	lines    [topPriority + 1]*ring // of pairs: when the patient came to the clinic, and when to this line
}

func newStage(servers int, mean float64, seed uint64) stage {
	return stage{usage{wait: newTally()}, servers, mean, newStream(seed), [...]*ring{newRing(), newRing(), newRing()}}
}

// network keeps the ends of all services in one heap. The low bits of a notice's order name its stage.
type network struct {
	stages [3]stage
	ends   heap
	order  uint64
}

func clinic(customers int) *station {
	s := newStation()
	gaps, urgency, referral := newStream(1), newStream(2), newStream(3)
	n := network{stages: [...]stage{desk: newStage(2, 1.5, 4), doctor: newStage(10, 8.5, 5), xray: newStage(2, 4, 6)}}
	arrival := gaps.exponential()
	for s.transit.count < float64(customers) {
		now := n.ends.earliest()
		if arrival < now {
			s.population.add(arrival, 1)
			n.join(arrival, desk, topPriority, arrival)
			arrival += gaps.exponential()
			continue
		}
		at, arrived := n.ends[0].order&3, n.ends[0].arrived
		n.serveNext(now, at)
		switch {
		case at == desk:
			n.join(now, doctor, urgency.below(topPriority+1), arrived)
		case at == doctor && unit(referral.next()) < 0.4:
			n.join(now, xray, topPriority, arrived)
		default:
			s.leave(now, arrived)
		}
	}
	s.usage = n.stages[doctor].usage
	return &s
}

func (n *network) join(now float64, at, priority uint64, arrived float64) {
	st := &n.stages[at]
	if int(st.busy.value) == st.servers {
		st.lines[priority].push(arrived)
		st.lines[priority].push(now)
		st.queue.add(now, 1)
		return
	}
	st.busy.add(now, 1)
	st.wait.record(0)
	n.order += 4
	n.ends.push(newNotice(now+st.mean*st.services.exponential(), n.order|at, arrived))
}

// serveNext takes the earliest notice away, and gives its server to the next in line.
func (n *network) serveNext(now float64, at uint64) {
	st := &n.stages[at]
	if st.queue.value == 0 {
		st.busy.add(now, -1)
		n.ends.pop()
		return
	}
	best := topPriority
	for st.lines[best].empty() {
		best--
	}
	arrived := st.lines[best].pop()
	st.wait.record(now - st.lines[best].pop())
	st.queue.add(now, -1)
	n.order += 4
	n.ends.replace(newNotice(now+st.mean*st.services.exponential(), n.order|at, arrived))
}
