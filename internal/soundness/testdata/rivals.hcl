# Three M/M/1 queues that start in their steady state. The best has a mean
# population of 1, and its two rivals of 1.1.

model "rivals" { until = 200 }

param "desk" { default = 0 }
param "population" { default = 1.0 }

scenario "slow" {
  desk       = 0
  population = 1.1
}

scenario "best" { desk = 1 }

scenario "also_slow" {
  desk       = 2
  population = 1.1
}

resource "server" {}

init {
  for "i" {
    in = range(geometric(1 / (1 + population)))
    start "customer" {}
  }
}

source "door" {
  every = exponential(1)
  start = customer
}

process "customer" {
  # Each desk draws from its own stream. With common service times, the best
  # would win every replication and the choice would be no test.
  let { work = desk == 0 ? exponential(1) : desk == 1 ? exponential(1) : exponential(1) }
  use "server" {
    wait { for = work * population / (1 + population) }
  }
}
