# An M/M/1 queue with one arrival a minute, so that a load of r has a mean
# population of r / (1 - r).

model "queue" { until = 500 }

param "load" { default = 0.5 }

param "backlog" {
  description = "Customers at time 0; -1 draws them from the steady state, which leaves no bias"
  default     = -1
}

resource "server" {}

init {
  for "i" {
    in = range(backlog < 0 ? geometric(1 - load) : backlog)
    start "customer" {}
  }
}

source "door" {
  every = exponential(1)
  start = customer
}

process "customer" {
  let { work = load * exponential(1) }
  use "server" {
    wait { for = work }
  }
}

output "population" { value = stat.customer.population.mean }
