// Where customers come from and go to, in the models of studies.hpp.
#pragma once

#include <deque>
#include <vector>

#include "resource.hpp"
#include "station.hpp"

// Door lets customers in as a Poisson stream, and ends the run when enough have left.
template <class Kernel>
class Door {
 public:
  using Client = Customer<Kernel>;
  using Next = typename Resource<Kernel>::Next;

  Door(long customers, double rate) : customers(customers), mean_gap(1 / rate) {}

  void run(Next first_step, const Usage& reported) {
    enter = std::move(first_step);
    timer.set(random.exponential(mean_gap));
    Kernel::run();
    flow.print(Kernel::now());
    reported.print(Kernel::now());
  }

  void wake() {
    timer.set(random.exponential(mean_gap));
    Client& c = unused_customer();
    c.arrived = Kernel::now();
    flow.population.add(c.arrived, 1);
    enter(c);
  }

  void leave(Client& c) {
    const double now = Kernel::now();
    flow.transit.record(now - c.arrived);
    flow.population.add(now, -1);
    unused.push_back(&c);
    if (flow.transit.count == customers) {
      Kernel::stop();
    }
  }

  Next exit() {
    return [this](Client& c) { leave(c); };
  }

 private:
  // Customers are used again, since making a timer can be costly.
  Client& unused_customer() {
    if (unused.empty()) {
      return all.emplace_back();
    }
    Client& c = *unused.back();
    unused.pop_back();
    return c;
  }

  const long customers;
  const double mean_gap;
  Next enter;
  Flow flow;
  typename Kernel::Random random;
  typename Kernel::template Timer<Door> timer{*this};
  std::deque<Client> all;
  std::vector<Client*> unused;
};
