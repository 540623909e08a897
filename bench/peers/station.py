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

    def sd(self) -> float:
        return math.sqrt((self.squares - self.sum * self.mean()) / (self.count - 1)) if self.count > 1 else math.nan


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


class Histogram:
    """Counts observations in bins of equal width."""

    def __init__(self, lower: float, width: float, bins: int) -> None:
        self.lower, self.width = lower, width
        self.bins = [0] * bins
        self.under = self.over = 0

    def record(self, x: float) -> None:
        place = (x - self.lower) / self.width
        if place < 0:
            self.under += 1
        elif place >= len(self.bins):
            self.over += 1
        else:
            self.bins[int(place)] += 1


class Usage:
    """What is measured of a resource."""

    def __init__(self) -> None:
        self.wait, self.queue, self.busy = Tally(), Level(), Level()
        self.timeouts = self.preempted = 0

    def grant(self, now: float, queued: float) -> None:
        self.queue.add(now, -1.0)
        self.busy.add(now, 1.0)
        self.wait.record(now - queued)

    def report(self, now: float) -> str:
        return (
            f"wait {self.wait.mean()} wait_sd {self.wait.sd()} queue {self.queue.mean(now)} "
            f"busy {self.busy.mean(now)} timeouts {self.timeouts} preempted {self.preempted}"
        )


class Flow:
    """What is measured of the customers."""

    def __init__(self) -> None:
        self.transit, self.population = Tally(), Level()

    def report(self, now: float) -> str:
        return f"transit {self.transit.mean()} population {self.population.mean(now)} served {self.transit.count}"
