// The statistics of a queue and its servers: the same ones as in a desgen report.
#pragma once

#include <algorithm>
#include <cstdio>
#include <limits>

// Tally summarises observations.
struct Tally {
  long count = 0;
  double sum = 0, squares = 0;
  double min = std::numeric_limits<double>::infinity(), max = -min;

  void record(double x) {
    count++;
    sum += x;
    squares += x * x;
    min = std::min(min, x);
    max = std::max(max, x);
  }

  double mean() const { return sum / count; }
};

// Level summarises a value over time.
struct Level {
  double value = 0, since = 0, area = 0, squares = 0, min = 0, max = 0;

  void add(double now, double change) {
    if (now > since) {
      const double strip = value * (now - since);
      area += strip;
      squares += strip * value;
      min = std::min(min, value);
      max = std::max(max, value);
      since = now;
    }
    value += change;
  }

  double mean(double now) const { return (area + value * (now - since)) / now; }
};

struct Station {
  Tally wait, transit;
  Level queue, busy, population;

  void print(double now) const {
    std::printf("transit %g wait %g queue %g busy %g population %g served %ld\n", transit.mean(), wait.mean(),
                queue.mean(now), busy.mean(now), population.mean(now), transit.count);
  }
};
