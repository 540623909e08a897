// The benchmark models in SystemC. Every process is an SC_METHOD, which spares the stack switch of an SC_THREAD.
#include <deque>
#include <memory>
#include <random>
#include <vector>

#include "command.hpp"
#include "station.hpp"
#include "systemc_kernel.hpp"

namespace {

using namespace sc_core;

// SystemC has no distributions of its own, so delays come from the standard library.
class Delays {
 public:
  Delays(unsigned seed, double rate) : engine(seed), ticks(rate / ticks_per_unit) {}

  sc_time next() { return sc_time::from_value(static_cast<sc_time::value_type>(ticks(engine))); }

 private:
  std::mt19937_64 engine;
  std::exponential_distribution<double> ticks;
};

class Queue;

// Each server has its own event, because a notice in an sc_event_queue cannot say whose service ends.
class Server : public sc_module {
 public:
  SC_HAS_PROCESS(Server);

  Server(sc_module_name name, Queue& queue) : sc_module(name), queue(queue) {
    SC_METHOD(finish);
    sensitive << finished;
    dont_initialize();
  }

  void serve(double arrival_time, const sc_time& duration) {
    arrived = arrival_time;
    finished.notify(duration);
  }

 private:
  void finish();

  Queue& queue;
  sc_event finished;
  double arrived = 0;
};

class Queue : public sc_module {
 public:
  SC_HAS_PROCESS(Queue);

  Queue(sc_module_name name, long customers, int capacity, double rate)
      : sc_module(name), customers(customers), gaps(1, rate) {
    for (int i = 0; i < capacity; i++) {
      servers.push_back(std::make_unique<Server>(sc_gen_unique_name("server"), *this));
      idle.push_back(servers.back().get());
    }
    SC_METHOD(arrive);
    sensitive << arrival;
    dont_initialize();
    arrival.notify(gaps.next());
  }

  void depart(Server& server, double arrived) {
    const double now = model_time();
    station.transit.record(now - arrived);
    station.population.add(now, -1);
    if (station.transit.count == customers) {
      sc_pause();
    } else if (line.empty()) {
      station.busy.add(now, -1);
      idle.push_back(&server);
    } else {
      station.queue.add(now, -1);
      station.wait.record(now - line.front());
      server.serve(line.front(), services.next());
      line.pop_front();
    }
  }

  Station station;

 private:
  void arrive() {
    const double now = model_time();
    arrival.notify(gaps.next());
    station.population.add(now, 1);
    if (idle.empty()) {
      station.queue.add(now, 1);
      line.push_back(now);
      return;
    }
    station.busy.add(now, 1);
    station.wait.record(0);
    idle.back()->serve(now, services.next());
    idle.pop_back();
  }

  const long customers;
  Delays gaps, services{2, 1};
  sc_event arrival;
  std::deque<double> line;
  std::vector<std::unique_ptr<Server>> servers;
  std::vector<Server*> idle;
};

void Server::finish() { queue.depart(*this, arrived); }

class Hold : public sc_module {
 public:
  SC_HAS_PROCESS(Hold);

  Hold(sc_module_name name, long pending, long events) : sc_module(name), remaining(events) {
    SC_METHOD(tick);
    sensitive << notices;
    dont_initialize();
    for (long i = 0; i < pending; i++) {
      notices.notify(delays.next());
    }
  }

 private:
  void tick() {
    notices.notify(delays.next());
    if (--remaining == 0) {
      sc_pause();
    }
  }

  long remaining;
  Delays delays{1, 1};
  sc_event_queue notices{"notices"};
};

void run_queue(long customers, int servers, double rate) {
  Queue queue("queue", customers, servers, rate);
  sc_start();
  queue.station.print(model_time());
}

void run_hold(long pending, long events) {
  Hold hold("hold", pending, events);
  sc_start();
  std::printf("clock %g\n", model_time());
}

}  // namespace

int sc_main(int argc, char* argv[]) { return run_command<SystemC>(argc, argv, run_queue, run_hold); }
