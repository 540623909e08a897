"""The queueing models in SimPy: a process for each customer, and one of SimPy's resources for the servers."""

import gc
from collections.abc import Callable, Generator
from functools import partial
from random import Random

import simpy
from simpy.resources.resource import Request

from station import Flow, Histogram, Usage

Process = Generator[simpy.Event, None, None]


class Door:
    """Lets customers in as a Poisson stream, and ends the run when enough have left."""

    def __init__(self, customers: int, rate: float) -> None:
        self.env = simpy.Environment()
        self.customers, self.rate = customers, rate
        self.flow = Flow()
        self.all_served = self.env.event()

    def run(self, customer: Callable[[float], Process], reported: Usage) -> str:
        self.env.process(self.source(customer))
        self.env.run(until=self.all_served)
        return f"{self.flow.report(self.env.now)} {reported.report(self.env.now)}"

    def source(self, customer: Callable[[float], Process]) -> Process:
        env, rate, population, gap = self.env, self.rate, self.flow.population, Random(1).expovariate
        while True:
            yield env.timeout(gap(rate))
            now = env.now
            population.add(now, 1.0)
            env.process(customer(now))

    def leave(self, now: float, arrived: float) -> None:
        flow = self.flow
        flow.population.add(now, -1.0)
        flow.transit.record(now - arrived)
        if flow.transit.count == self.customers:
            self.all_served.succeed()


def queue(capacity: int, rate: float, customers: int) -> str:
    door = Door(customers, rate)
    env, usage, service = door.env, Usage(), Random(2).expovariate
    servers = simpy.Resource(env, capacity)

    def customer(arrived: float) -> Process:
        usage.queue.add(arrived, 1.0)
        with servers.request() as request:
            yield request
            usage.grant(env.now, arrived)
            yield env.timeout(service(1.0))
        now = env.now
        usage.busy.add(now, -1.0)
        door.leave(now, arrived)

    return door.run(customer, usage)


def impatient(
    door: Door, ask: Callable[[], Request], patience: Callable[[], float], mean_service: float, waits: Histogram | None
) -> str:
    """Runs customers who leave the queue when their patience runs out."""
    env, usage, service = door.env, Usage(), Random(2).expovariate

    def customer(arrived: float) -> Process:
        usage.queue.add(arrived, 1.0)
        with ask() as request:
            # One who is served at once needs no timeout.
            yield request if request.triggered else request | env.timeout(patience())
            now = env.now
            if request.triggered:
                usage.grant(now, arrived)
                if waits:
                    waits.record(now - arrived)
                yield env.timeout(service(1 / mean_service))
                now = env.now
                usage.busy.add(now, -1.0)
            else:
                usage.queue.add(now, -1.0)
                usage.timeouts += 1
        door.leave(now, arrived)

    return door.run(customer, usage)


def mm1_extras(customers: int) -> str:
    door = Door(customers, 0.9)
    server = simpy.PriorityResource(door.env, 1)
    waits = Histogram(lower=0.0, width=1.0, bins=50)
    # SimPy cannot cancel a timeout, and the collector would scan all of the unexpired ones again and again.
    gc.disable()
    report = impatient(door, partial(server.request, priority=1), lambda: 1e9, 1.0, waits)
    return f"{report} first_bin {waits.bins[0]}"


def call_centre(customers: int) -> str:
    door = Door(customers, 1.0)
    agents = simpy.Resource(door.env, 20)
    return impatient(door, agents.request, partial(Random(3).expovariate, 1 / 10), 20.0, None)


def clinic(customers: int) -> str:
    door = Door(customers, 1.0)
    env, draws = door.env, Random(2)
    desk, doctor, xray = simpy.Resource(env, 2), simpy.PriorityResource(env, 10), simpy.Resource(env, 2)
    at_desk, at_doctor, at_xray = Usage(), Usage(), Usage()

    def use(request: Request, usage: Usage, mean_service: float) -> Process:
        queued = env.now
        usage.queue.add(queued, 1.0)
        with request:
            yield request
            usage.grant(env.now, queued)
            yield env.timeout(draws.expovariate(1 / mean_service))
        usage.busy.add(env.now, -1.0)

    def patient(arrived: float) -> Process:
        yield from use(desk.request(), at_desk, 1.5)
        yield from use(doctor.request(priority=draws.randrange(3)), at_doctor, 8.5)
        if draws.random() < 0.4:
            yield from use(xray.request(), at_xray, 4.0)
        door.leave(env.now, arrived)

    return door.run(patient, at_doctor)


def workshop(customers: int) -> str:
    door = Door(customers, 1.0)
    env, usage, draws = door.env, Usage(), Random(2)
    bays = simpy.PreemptiveResource(env, 4)

    def job(arrived: float) -> Process:
        urgent = draws.random() < 0.3
        work, fresh = draws.expovariate(1 / 3.4), True
        while work > 0:
            usage.queue.add(env.now, 1.0)
            # The time of arrival puts an evicted job back at the front of its class.
            with bays.request(priority=(0 if urgent else 1, arrived), preempt=urgent) as request:
                yield request
                began = env.now
                usage.queue.add(began, -1.0)
                usage.busy.add(began, 1.0)
                if fresh:
                    usage.wait.record(began - arrived)
                try:
                    yield env.timeout(work)
                    work = 0.0
                except simpy.Interrupt:
                    work, fresh = work - (env.now - began), False
                    usage.preempted += 1
            usage.busy.add(env.now, -1.0)
        door.leave(env.now, arrived)

    return door.run(job, usage)


MODELS: dict[str, Callable[[int], str]] = {
    "mm1": partial(queue, 1, 0.9),
    "mmc": partial(queue, 1000, 950.0),
    "mm1_extras": mm1_extras,
    "call_centre": call_centre,
    "clinic": clinic,
    "workshop": workshop,
}
