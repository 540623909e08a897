// A resource with priorities, timeouts and pre-emption, which neither SystemC nor ns-3 has.
// Kernel gives the library's clock, its timers and random numbers; every delay goes through its scheduler.
#pragma once

#include <algorithm>
#include <array>
#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include "station.hpp"

template <class Kernel>
class Resource;

template <class Kernel>
struct Customer {
  enum class State { waiting, waiting_with_timeout, served, evicted };

  void wake() { at->wake(*this); }

  typename Kernel::template Timer<Customer> timer{*this};  // ends its patience, and then its service
  Resource<Kernel>* at = nullptr;
  State state = State::waiting;
  int priority = 0;
  double arrived = 0, queued = 0, due = 0, work_left = 0;
};

enum class Preemption { none, resume };

template <class Kernel>
class Resource {
 public:
  using Client = Customer<Kernel>;
  using Next = std::function<void(Client&)>;
  static constexpr int priorities = 3;  // the highest goes first

  // next takes over each customer who has been served or has given up.
  Resource(int capacity, double mean_service, Next next, Preemption preemption = Preemption::none)
      : idle(capacity), mean_service(mean_service), next(std::move(next)), preemption(preemption) {}

  // request returns whether the customer is served at once.
  bool request(Client& c, int priority = 0) {
    const double now = Kernel::now();
    c.at = this;
    c.state = State::waiting;
    c.priority = priority;
    c.queued = now;
    if (idle > 0) {
      idle--;
      usage.busy.add(now, 1);
    } else {
      usage.queue.add(now, 1);
      if (!evict_below(priority, now)) {
        lines[priority].push_back(&c);
        return false;
      }
    }
    serve(c, now);
    return true;
  }

  void limit_wait(Client& c, double patience) {
    c.state = State::waiting_with_timeout;
    c.timer.set(patience);
  }

  void wake(Client& c) {
    if (c.state == State::served) {
      release(c, Kernel::now());
    } else {
      give_up(c, Kernel::now());
    }
    next(c);
  }

  Usage usage;
  std::optional<Histogram> waits;

 private:
  using State = typename Client::State;

  void serve(Client& c, double now) {
    if (c.state == State::waiting_with_timeout) {
      c.timer.cancel();
    }
    if (c.state != State::evicted) {
      record_wait(now - c.queued);
      c.work_left = random.exponential(mean_service);
    }
    if (preemption == Preemption::resume) {
      holders.push_back(&c);
    }
    c.state = State::served;
    c.due = now + c.work_left;
    c.timer.set(c.work_left);
  }

  void record_wait(double wait) {
    usage.wait.record(wait);
    if (waits) {
      waits->record(wait);
    }
  }

  void release(Client& c, double now) {
    if (preemption == Preemption::resume) {
      holders.erase(std::find(holders.begin(), holders.end(), &c));
    }
    const auto line = std::find_if(lines.rbegin(), lines.rend(), [](const auto& l) { return !l.empty(); });
    if (line == lines.rend()) {
      idle++;
      usage.busy.add(now, -1);
      return;
    }
    usage.queue.add(now, -1);
    serve(*line->front(), now);
    line->pop_front();
  }

  void give_up(Client& c, double now) {
    auto& line = lines[c.priority];
    line.erase(std::find(line.begin(), line.end(), &c));
    usage.queue.add(now, -1);
    usage.timeouts++;
  }

  // evict_below sends the latest holder of the lowest priority back to the front of its line.
  bool evict_below(int priority, double now) {
    const auto lower = [](const Client* a, const Client* b) { return a->priority < b->priority; };
    const auto lowest = std::min_element(holders.rbegin(), holders.rend(), lower);
    if (lowest == holders.rend() || (*lowest)->priority >= priority) {
      return false;
    }
    Client& victim = **lowest;
    holders.erase(std::next(lowest).base());
    victim.timer.cancel();
    victim.state = State::evicted;
    victim.work_left = std::max(0.0, victim.due - now);
    lines[victim.priority].push_front(&victim);
    usage.preempted++;
    return true;
  }

  int idle;
  const double mean_service;
  const Next next;
  const Preemption preemption;
  typename Kernel::Random random;
  std::array<std::deque<Client*>, priorities> lines;
  std::vector<Client*> holders;  // in the order of their grants, and only where they can be evicted
};
