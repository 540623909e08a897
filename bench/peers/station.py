"""The statistics of a queue and its servers: the same ones as in a desgen report."""

import math


class Tally:
    """Summarises observations."""

    def __init__(self) -> None:
        self.count = 0
        self.sum = self.squares = 0.0
        self.min, self.max = math.inf, -math.inf

    def record(self, x: float) -> None:
        self.count += 1
        self.sum += x
        self.squares += x * x
        if x < self.min:
            self.min = x
        if x > self.max:
            self.max = x

    def mean(self) -> float:
        return self.sum / self.count


class Level:
    """Summarises a value over time."""

    def __init__(self) -> None:
        self.value = self.since = self.area = self.squares = self.min = self.max = 0.0

    def add(self, now: float, change: float) -> None:
        value = self.value
        if now > self.since:
            strip = value * (now - self.since)
            self.area += strip
            self.squares += strip * value
            if value < self.min:
                self.min = value
            if value > self.max:
                self.max = value
            self.since = now
        self.value = value + change

    def mean(self, now: float) -> float:
        return (self.area + self.value * (now - self.since)) / now


class Station:
    def __init__(self) -> None:
        self.wait, self.transit = Tally(), Tally()
        self.queue, self.busy, self.population = Level(), Level(), Level()

    def report(self, now: float) -> str:
        return (
            f"transit {self.transit.mean()} wait {self.wait.mean()} queue {self.queue.mean(now)} "
            f"busy {self.busy.mean(now)} population {self.population.mean(now)} served {self.transit.count}"
        )
