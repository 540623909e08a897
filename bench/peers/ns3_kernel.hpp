// The clock, timers and random numbers of ns-3, in the form that resource.hpp asks for.
#pragma once

#include <ns3/nstime.h>
#include <ns3/random-variable-stream.h>
#include <ns3/simulator.h>

// The clock counts whole nanoseconds. Working in them spares the 128-bit arithmetic of Seconds() at each event.
constexpr double ticks_per_unit = 1e9;

inline double model_time() { return ns3::Simulator::Now().GetTimeStep() * (1 / ticks_per_unit); }

struct Ns3 {
  static double now() { return model_time(); }
  static void run() { ns3::Simulator::Run(); }
  static void stop() { ns3::Simulator::Stop(); }

  template <class Owner>
  class Timer {
   public:
    explicit Timer(Owner& owner) : owner(owner) {}

    void set(double delay) {
      event = ns3::Simulator::Schedule(ns3::TimeStep(delay * ticks_per_unit), &Owner::wake, &owner);
    }

    // Cancel() would leave the event in the scheduler until its time.
    void cancel() { ns3::Simulator::Remove(event); }

   private:
    Owner& owner;
    ns3::EventId event;
  };

  class Random {
   public:
    double exponential(double mean) { return exponentials->GetValue(mean, 0); }
    double uniform() { return uniforms->GetValue(); }

   private:
    ns3::Ptr<ns3::ExponentialRandomVariable> exponentials = ns3::CreateObject<ns3::ExponentialRandomVariable>();
    ns3::Ptr<ns3::UniformRandomVariable> uniforms = ns3::CreateObject<ns3::UniformRandomVariable>();
  };
};
