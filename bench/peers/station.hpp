// The statistics of a queue and its servers: the same ones as in a desgen report.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <limits>
#include <vector>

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
  double sd() const { return std::sqrt((squares - sum * mean()) / (count - 1)); }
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

// Histogram counts observations in bins of equal width.
struct Histogram {
  double lower, width;
  std::vector<long> bins;
  long under = 0, over = 0;

  void record(double x) {
    const double place = (x - lower) / width;
    if (place < 0) {
      under++;
    } else if (place >= bins.size()) {
      over++;
    } else {
      bins[static_cast<std::size_t>(place)]++;
    }
  }
};

// Usage is what is measured of a resource.
struct Usage {
  Tally wait;
  Level queue, busy;
  long timeouts = 0, preempted = 0;

  void print(double now) const {
    std::printf("wait %g wait_sd %g queue %g busy %g timeouts %ld preempted %ld\n", wait.mean(), wait.sd(),
                queue.mean(now), busy.mean(now), timeouts, preempted);
  }
};

// Flow is what is measured of the customers.
struct Flow {
  Tally transit;
  Level population;

  void print(double now) const {
    std::printf("transit %g population %g served %ld\n", transit.mean(), population.mean(now), transit.count);
  }
};

// Station is a model of one resource.
struct Station : Usage, Flow {
  void print(double now) const {
    Usage::print(now);
    Flow::print(now);
  }
};
