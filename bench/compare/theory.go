package main

import "math"

// mmc is an M/M/c queue.
type mmc struct {
	servers           int
	rate, meanService float64
}

func (q mmc) load() float64        { return q.rate * q.meanService }
func (q mmc) utilisation() float64 { return q.load() / float64(q.servers) }

// lost is Erlang's loss formula, by its recurrence.
func (q mmc) lost() float64 {
	lost := 1.0
	for n := 1; n <= q.servers; n++ {
		lost = q.load() * lost / (float64(n) + q.load()*lost)
	}
	return lost
}

// delayed is the chance that all servers are busy: Erlang's delay formula.
func (q mmc) delayed() float64 { return q.lost() / (1 - q.utilisation()*(1-q.lost())) }

// meanDelay is the mean wait of those who wait.
func (q mmc) meanDelay() float64 { return q.meanService / (float64(q.servers) - q.load()) }

func (q mmc) meanWait() float64    { return q.delayed() * q.meanDelay() }
func (q mmc) meanTransit() float64 { return q.meanService + q.meanWait() }

// waitsLessThan is the chance of so short a wait, when customers are served in order.
func (q mmc) waitsLessThan(limit float64) float64 {
	return 1 - q.delayed()*math.Exp(-limit/q.meanDelay())
}

// waitSD is the standard deviation of all waits, with so many equally likely priorities and no pre-emption.
// While all servers are busy they act as a single fast one, whose second moments are known for each class.
func (q mmc) waitSD(priorities int) float64 {
	gap, share := q.meanService/float64(q.servers), q.utilisation()/float64(priorities)
	var meanSquare float64
	for class := range priorities {
		ahead := share * float64(class)
		through := ahead + share
		scale := 2 * q.delayed() * gap * gap / ((1 - ahead) * (1 - ahead) * (1 - through))
		meanSquare += scale * (1 + through/(1-through) + ahead/(1-ahead)) / float64(priorities)
	}
	return math.Sqrt(meanSquare - q.meanWait()*q.meanWait())
}

// evictions is their number for each customer, when a share of the customers pre-empt the rest.
// An urgent one evicts if all servers are busy, but not all with the urgent, who form a queue of their own.
func (q mmc) evictions(urgentShare float64) float64 {
	urgent := mmc{q.servers, urgentShare * q.rate, q.meanService}
	return urgentShare * (q.delayed() - urgent.delayed())
}

// abandoning is the share who give up when patience is exponential: Erlang's model A.
func (q mmc) abandoning(meanPatience float64) float64 {
	// Each state is weighed against the one in which all servers are busy and nobody waits.
	total, queued := 1/q.lost(), 0.0
	for waiting, weight := 1.0, 1.0; weight > 1e-18; waiting++ {
		weight *= q.rate / (float64(q.servers)/q.meanService + waiting/meanPatience)
		total += weight
		queued += waiting * weight
	}
	return queued / total / meanPatience / q.rate
}
