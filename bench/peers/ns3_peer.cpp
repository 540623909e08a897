// The benchmark models on the core of ns-3, with its default scheduler and its own random numbers.
#include <ns3/double.h>
#include <ns3/nstime.h>
#include <ns3/random-variable-stream.h>
#include <ns3/simulator.h>

#include <deque>

#include "command.hpp"
#include "ns3_kernel.hpp"
#include "station.hpp"

namespace {

using namespace ns3;

class Delays {
 public:
  explicit Delays(double rate) { ticks->SetAttribute("Mean", DoubleValue(ticks_per_unit / rate)); }

  Time next() { return TimeStep(static_cast<uint64_t>(ticks->GetValue())); }

 private:
  Ptr<ExponentialRandomVariable> ticks = CreateObject<ExponentialRandomVariable>();
};

class Queue {
 public:
  Queue(long customers, int servers, double rate) : customers(customers), idle(servers), gaps(rate) {
    Simulator::Schedule(gaps.next(), &Queue::arrive, this);
  }

  Station station;

 private:
  void arrive() {
    const double now = model_time();
    Simulator::Schedule(gaps.next(), &Queue::arrive, this);
    station.population.add(now, 1);
    if (idle == 0) {
      station.queue.add(now, 1);
      line.push_back(now);
      return;
    }
    idle--;
    station.busy.add(now, 1);
    serve(now, now);
  }

  void serve(double now, double arrived) {
    station.wait.record(now - arrived);
    Simulator::Schedule(services.next(), &Queue::depart, this, arrived);
  }

  void depart(double arrived) {
    const double now = model_time();
    station.transit.record(now - arrived);
    station.population.add(now, -1);
    if (station.transit.count == customers) {
      Simulator::Stop();
    } else if (line.empty()) {
      idle++;
      station.busy.add(now, -1);
    } else {
      station.queue.add(now, -1);
      serve(now, line.front());
      line.pop_front();
    }
  }

  const long customers;
  int idle;
  Delays gaps, services{1};
  std::deque<double> line;
};

class Hold {
 public:
  Hold(long pending, long events) : remaining(events) {
    for (long i = 0; i < pending; i++) {
      Simulator::Schedule(delays.next(), &Hold::tick, this);
    }
  }

 private:
  void tick() {
    Simulator::Schedule(delays.next(), &Hold::tick, this);
    if (--remaining == 0) {
      Simulator::Stop();
    }
  }

  long remaining;
  Delays delays{1};
};

void run_queue(long customers, int servers, double rate) {
  Queue queue(customers, servers, rate);
  Simulator::Run();
  queue.station.print(model_time());
  Simulator::Destroy();
}

void run_hold(long pending, long events) {
  Hold hold(pending, events);
  Simulator::Run();
  std::printf("clock %g\n", model_time());
  Simulator::Destroy();
}

}  // namespace

int main(int argc, char* argv[]) { return run_command<Ns3>(argc, argv, run_queue, run_hold); }
