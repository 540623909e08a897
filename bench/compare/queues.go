package main

// The problems below have the figures of the files in bench/models. Each tolerance allows for the shortest run.

// The mean transit time of one server at this load settles slowly, so it has a wider tolerance.
func singleServer() queueProblem { return plainQueue("mm1", mmc{1, 0.9, 1}, 0.05) }

func manyServers() queueProblem { return plainQueue("mmc", mmc{1000, 950, 1}, 0.03) }

func plainQueue(command string, q mmc, tolerance float64) queueProblem {
	return queueProblem{command: command, rate: q.rate, meanTransit: q.meanTransit(), tolerance: tolerance}
}

func singleServerWithExtras() queueProblem {
	server := mmc{1, 0.9, 1}
	problem := plainQueue("mm1_extras", server, 0.05)
	problem.counts = []figure{{"waits[0]", "first_bin", server.waitsLessThan(1), 0.05}}
	return problem
}

func callCentre() queueProblem {
	const meanPatience = 10
	agents := mmc{20, 1, 20}
	abandoning := agents.abandoning(meanPatience)
	return queueProblem{
		command: "call_centre", rate: agents.rate, tolerance: 0.02,
		meanTransit: abandoning*meanPatience + (1-abandoning)*agents.meanService,
		counts:      []figure{{"agents.timeouts", "timeouts", abandoning, 0.05}},
	}
}

// clinic is a Jackson network. Priorities change no mean in it, so the spread of the waits shows them.
func clinic() queueProblem {
	desk, doctor, xray := mmc{2, 1, 1.5}, mmc{10, 1, 8.5}, mmc{2, 0.4, 4}
	return queueProblem{
		command: "clinic", rate: desk.rate, tolerance: 0.05,
		meanTransit: desk.meanTransit() + doctor.meanTransit() + xray.rate/desk.rate*xray.meanTransit(),
		others:      []figure{{"doctor.wait.sd", "wait_sd", doctor.waitSD(3), 0.2}},
	}
}

// workshop has the mean transit time of a plain queue, since all jobs need the same work and none is lost.
func workshop() queueProblem {
	bays := mmc{4, 1, 3.4}
	problem := plainQueue("workshop", bays, 0.05)
	problem.counts = []figure{{"bay.preempted", "preempted", bays.evictions(0.3), 0.03}}
	return problem
}
