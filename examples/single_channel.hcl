# A grocery has one checkout. How long do its customers stand in line?
#
# This is event scheduling at its plainest: an arrival and a departure, each of
# which changes the state and schedules what follows from it. The shop and its
# distributions are from Banks, Carson, Nelson and Nicol, Discrete-Event System
# Simulation. To see the book's kind of snapshot table:
#
#   desgen run examples/single_channel.hcl -reps 1 -until 90 -trace -

model "single_channel" {
  description  = "One checkout, first come first served."
  time_unit    = "minutes"
  until        = 480
  replications = 20
}

param "longest_gap" {
  description = "Most minutes between two customers"
  default     = 8
  min         = 1
}

entity "customer" {}

state "busy" {
  description = "The cashier is serving"
  init        = false
}

delay "line" {
  description = "Customers waiting to be served"
  of          = customer
}

activity "gap" { duration = uniform_int(1, longest_gap) }
activity "service" { duration = discrete([1, 2, 3, 4, 5, 6], [10, 20, 30, 25, 10, 5]) }

init {
  schedule "arrival" { at = 0 }
}

event "arrival" {
  schedule "arrival" { after = gap() }
  # Everyone goes through the line, so that waits of zero count too.
  enter "line" { entity = new(customer) }
  if {
    condition = !busy
    set { busy = true }
    schedule "departure" {
      after = service()
      with  = { c = pop(line) }
    }
  }
}

event "departure" {
  args = { c = customer }
  destroy "c" {}
  if {
    condition = length(line) > 0
    schedule "departure" {
      after = service()
      with  = { c = pop(line) }
    }
  }
  else {
    set { busy = false }
  }
}

histogram "waits" {
  description = "Minutes in line"
  of          = stat.line.wait
  lower       = 0
  width       = 2
  bins        = 8
}

output "mean_wait" {
  description = "Minutes that a customer stands in line"
  value       = stat.line.wait.mean
}

# In the long run the cashier is busy for 3.2 of every 4.5 minutes, and the wait
# is the fixed point of Lindley's recursion.
test "the long run follows Lindley's recursion" {
  until = 100000
  expect "busy.mean" {
    equals = 0.7111
    within = 0.003
  }
  expect "mean_wait" {
    equals = 1.4410
    within = 0.04
  }
}
