// The models with priorities, timeouts or pre-emption, for either C++ library.
#pragma once

#include <cstdio>

#include "door.hpp"
#include "resource.hpp"

template <class Kernel>
void run_mm1_extras(long customers) {
  Door<Kernel> door(customers, 0.9);
  Resource<Kernel> server(1, 1, door.exit());
  server.waits = Histogram{0, 1, std::vector<long>(50)};
  const auto arrive = [&](Customer<Kernel>& c) {
    if (!server.request(c, 1)) {
      server.limit_wait(c, 1e9);
    }
  };
  door.run(arrive, server.usage);
  std::printf("first_bin %ld\n", server.waits->bins[0]);
}

template <class Kernel>
void run_call_centre(long customers) {
  Door<Kernel> door(customers, 1);
  Resource<Kernel> agents(20, 20, door.exit());
  typename Kernel::Random patience;
  const auto call = [&](Customer<Kernel>& c) {
    if (!agents.request(c)) {
      agents.limit_wait(c, patience.exponential(10));
    }
  };
  door.run(call, agents.usage);
}

template <class Kernel>
void run_clinic(long customers) {
  Door<Kernel> door(customers, 1);
  typename Kernel::Random random;
  Resource<Kernel> xray(2, 4, door.exit());
  Resource<Kernel> doctor(10, 8.5, [&](Customer<Kernel>& c) {
    if (random.uniform() < 0.4) {
      xray.request(c);
    } else {
      door.leave(c);
    }
  });
  Resource<Kernel> desk(2, 1.5, [&](Customer<Kernel>& c) { doctor.request(c, static_cast<int>(3 * random.uniform())); });
  door.run([&](Customer<Kernel>& c) { desk.request(c); }, doctor.usage);
}

template <class Kernel>
void run_workshop(long customers) {
  Door<Kernel> door(customers, 1);
  Resource<Kernel> bays(4, 3.4, door.exit(), Preemption::resume);
  typename Kernel::Random urgency;
  door.run([&](Customer<Kernel>& c) { bays.request(c, urgency.uniform() < 0.3 ? 1 : 0); }, bays.usage);
}
