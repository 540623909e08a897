# A bank's customers wait in one line for its tellers. A teller costs wages, and
# a customer who waits costs goodwill. How many tellers should there be?
#
# It shows a cost to minimise over a sweep. docs/experiments.md works it through.
#
#   desgen run examples/tellers.hcl -sweep tellers=5..8 -minimise cost -indifference 1

model "tellers" {
  description  = "Wages against waiting at a bank's counter."
  time_unit    = "minutes"
  until        = 10000
  replications = 10
}

param "tellers" {
  description = "Tellers on duty"
  default     = 5
  min         = 1
}

param "mean_service" {
  description = "Mean minutes at the counter"
  default     = 4.5
  min         = 0
}

constants {
  wage     = 30 # for a teller's hour
  goodwill = 27 # for a customer's hour in the line
}

resource "counter" { capacity = tellers }

source "door" {
  every = exponential(1)
  start = customer
}

process "customer" {
  # Drawn on arrival, so that a customer brings the same work to every scenario.
  let { work = exponential(mean_service) }
  use "counter" {
    wait { for = work }
  }
}

output "mean_wait" {
  description = "Minutes that a customer waits"
  value       = stat.counter.wait.mean
}

output "cost" {
  description = "Wages and lost goodwill for each hour"
  value       = wage * tellers + goodwill * stat.counter.queue.mean
}

# Erlang's delay formula for 4.5 erlangs and 6 tellers.
# run: -set tellers=6 -until 200000
# expect: mean_wait = 1.265 +- 0.05
# expect: cost = 214.15 +- 1.4
