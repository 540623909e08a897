# A customer comes to a cashier every 10 ± 5 minutes and needs 5 ± 3. How busy is
# the cashier, and does anyone wait?
#
# This is the classic first model in Gordon's GPSS, written as a process,
# with each block beside the line that stands for it.
#
#   desgen run examples/gpss_cashier.hcl -set mean_service=9

model "gpss_cashier" {
  description  = "One cashier, as the life of a customer."
  time_unit    = "minutes"
  until        = 480
  replications = 20
}

param "mean_service" {
  description = "Mean minutes at the cashier"
  default     = 5.0
  min         = 3
}

resource "cashier" {}

source "door" {
  every = uniform(5, 15) # GENERATE 10,5
  start = customer
}

process "customer" {
  seize "cashier" {}                           # QUEUE, SEIZE, DEPART
  wait { for = mean_service + uniform(-3, 3) } # ADVANCE 5,3
  release "cashier" {}                         # RELEASE
}                                              # TERMINATE

output "mean_wait" {
  description = "Minutes that a customer waits"
  value       = stat.cashier.wait.mean
}

# The wait is the fixed point of Lindley's recursion.
test "the wait follows Lindley's recursion" {
  until = 100000
  expect "cashier.utilization" {
    equals = 0.5
    within = 0.003
  }
  expect "mean_wait" {
    equals = 0.0858
    within = 0.004
  }
}
