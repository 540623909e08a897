"""The benchmark models in SimPy: a process for each customer or timer, and a Resource for the servers."""

import gc
import os
import sys
from collections.abc import Generator
from random import Random

import simpy

from station import Station

Process = Generator[simpy.Event, None, None]


def run_queue(customers: int, capacity: int, rate: float) -> None:
    env = simpy.Environment()
    servers = simpy.Resource(env, capacity)
    all_served = env.event()
    station = Station()
    gap, service = Random(1).expovariate, Random(2).expovariate

    def customer() -> Process:
        arrived = env.now
        station.population.add(arrived, 1.0)
        station.queue.add(arrived, 1.0)
        with servers.request() as request:
            yield request
            now = env.now
            station.queue.add(now, -1.0)
            station.busy.add(now, 1.0)
            station.wait.record(now - arrived)
            yield env.timeout(service(1.0))
        now = env.now
        station.busy.add(now, -1.0)
        station.population.add(now, -1.0)
        station.transit.record(now - arrived)
        if station.transit.count == customers:
            all_served.succeed()

    def source() -> Process:
        while True:
            yield env.timeout(gap(rate))
            env.process(customer())

    env.process(source())
    env.run(until=all_served)
    finish(station.report(env.now))


def run_hold(pending: int, events: int) -> None:
    env = simpy.Environment()
    all_done = env.event()
    delay = Random(1).expovariate
    remaining = events

    def timer() -> Process:
        nonlocal remaining
        while True:
            yield env.timeout(delay(1.0))
            remaining -= 1
            if remaining == 0:
                all_done.succeed()

    # The model makes no cyclic garbage, and the collector would scan a million live processes again and again.
    gc.disable()
    for _ in range(pending):
        env.process(timer())
    env.run(until=all_done)
    finish(f"clock {env.now}")


def finish(report: str) -> None:
    """Prints the report and exits at once, since closing a million generators takes seconds."""
    print(report, flush=True)
    os._exit(0)


def main() -> None:
    match sys.argv[1:]:
        case ["mm1", customers]:
            run_queue(int(customers), 1, 0.9)
        case ["mmc", customers]:
            run_queue(int(customers), 1000, 950.0)
        case ["hold", pending, events]:
            run_hold(int(pending), int(events))
        case _:
            sys.exit("usage: simpy_peer.py mm1 CUSTOMERS | mmc CUSTOMERS | hold PENDING EVENTS")


if __name__ == "__main__":
    main()
