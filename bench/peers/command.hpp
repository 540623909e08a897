// The command line of the C++ peers, which is that of the baseline.
#pragma once

#include <cstdio>
#include <string>

using QueueModel = void(long customers, int servers, double rate);
using HoldModel = void(long pending, long events);

// run_command runs the model that the arguments name, and returns the exit status.
inline int run_command(int argc, char* argv[], QueueModel queue, HoldModel hold) {
  const std::string model = argc > 1 ? argv[1] : "";
  if (model == "mm1" && argc == 3) {
    queue(std::stol(argv[2]), 1, 0.9);
  } else if (model == "mmc" && argc == 3) {
    queue(std::stol(argv[2]), 1000, 950);
  } else if (model == "hold" && argc == 4) {
    hold(std::stol(argv[2]), std::stol(argv[3]));
  } else {
    std::fprintf(stderr, "usage: %s mm1 CUSTOMERS | mmc CUSTOMERS | hold PENDING EVENTS\n", argv[0]);
    return 2;
  }
  return 0;
}
