// The command line of the C++ peers, which is that of the baseline.
#pragma once

#include <cstdio>
#include <string>

#include "studies.hpp"

using QueueModel = void(long customers, int servers, double rate);
using HoldModel = void(long pending, long events);

// run_command runs the model that the arguments name, and returns the exit status.
template <class Kernel>
int run_command(int argc, char* argv[], QueueModel queue, HoldModel hold) {
  const std::string model = argc > 1 ? argv[1] : "";
  if (model == "mm1" && argc == 3) {
    queue(std::stol(argv[2]), 1, 0.9);
  } else if (model == "mmc" && argc == 3) {
    queue(std::stol(argv[2]), 1000, 950);
  } else if (model == "mm1_extras" && argc == 3) {
    run_mm1_extras<Kernel>(std::stol(argv[2]));
  } else if (model == "call_centre" && argc == 3) {
    run_call_centre<Kernel>(std::stol(argv[2]));
  } else if (model == "clinic" && argc == 3) {
    run_clinic<Kernel>(std::stol(argv[2]));
  } else if (model == "workshop" && argc == 3) {
    run_workshop<Kernel>(std::stol(argv[2]));
  } else if (model == "hold" && argc == 4) {
    hold(std::stol(argv[2]), std::stol(argv[3]));
  } else {
    std::fprintf(stderr, "usage: %s mm1|mmc|mm1_extras|call_centre|clinic|workshop CUSTOMERS | hold PENDING EVENTS\n",
                 argv[0]);
    return 2;
  }
  return 0;
}
