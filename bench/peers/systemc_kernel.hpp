// The clock and timers of SystemC, with the standard library's random numbers, in the form that resource.hpp asks for.
#pragma once

#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <random>
#include <systemc>

// SystemC's clock counts whole ticks. Working in them spares a conversion of units at each event.
constexpr double ticks_per_unit = 1e9;

inline double model_time() { return sc_core::sc_time_stamp().value() * (1 / ticks_per_unit); }

struct SystemC {
  static double now() { return model_time(); }
  static void run() { sc_core::sc_start(); }
  static void stop() { sc_core::sc_pause(); }

  // A timer is an event, and a method process that is sensitive to it.
  template <class Owner>
  class Timer {
   public:
    explicit Timer(Owner& owner) {
      sc_core::sc_spawn_options options;
      options.spawn_method();
      options.dont_initialize();
      options.set_sensitivity(&event);
      sc_core::sc_spawn([&owner] { owner.wake(); }, nullptr, &options);
    }

    void set(double delay) { event.notify(sc_core::sc_time::from_value(delay * ticks_per_unit)); }
    void cancel() { event.cancel(); }

   private:
    sc_core::sc_event event;
  };

  class Random {
   public:
    double exponential(double mean) { return mean * std::exponential_distribution<double>()(engine); }
    double uniform() { return std::uniform_real_distribution<double>()(engine); }

   private:
    static inline unsigned streams = 0;
    std::mt19937_64 engine{++streams};
  };
};
