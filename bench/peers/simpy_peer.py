"""The command line of the SimPy peer, and the hold model: a process for each timer."""

import gc
import os
import sys
from random import Random

import simpy

import simpy_queues
from simpy_queues import Process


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
        case [model, customers] if model in simpy_queues.MODELS:
            finish(simpy_queues.MODELS[model](int(customers)))
        case ["hold", pending, events]:
            run_hold(int(pending), int(events))
        case _:
            sys.exit(f"usage: simpy_peer.py {'|'.join(simpy_queues.MODELS)} CUSTOMERS | hold PENDING EVENTS")


if __name__ == "__main__":
    main()
