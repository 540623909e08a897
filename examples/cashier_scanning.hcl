# A customer comes to a cashier every 5 to 15 minutes and needs 2 to 8. How much
# does the answer suffer when the clock moves in fixed steps?
#
# This is activity scanning: nothing is scheduled, and each condition is tried at
# every step. A service is seen to end only at the next step, so the cashier
# seems busier than the true 50%. gpss_cashier.hcl is the same shop, exactly.
#
#   desgen run examples/cashier_scanning.hcl -set step=0.1

model "cashier_scanning" {
  description  = "One cashier, looked at in fixed steps."
  time_unit    = "minutes"
  time_step    = step
  until        = 480
  replications = 20
}

param "step" {
  description = "Minutes between scans"
  default     = 1.0
  min         = 0.001
}

state "queue" {
  description = "Customers waiting"
  init        = 0
}

state "busy" {
  description = "The cashier is serving"
  init        = false
}

state "next_arrival" {
  init  = 0.0
  stats = false
}

state "service_ends" {
  init  = infinity
  stats = false
}

# Each activity makes its own condition false, or it would begin for ever.
activity "arrive" {
  condition = now >= next_arrival
  begin {
    set {
      queue        = queue + 1
      next_arrival = next_arrival + uniform(5, 15)
    }
  }
}

activity "finish" {
  condition = busy && now >= service_ends
  begin {
    set { busy = false }
  }
}

activity "serve" {
  condition = !busy && queue > 0
  begin {
    set {
      queue        = queue - 1
      busy         = true
      service_ends = now + uniform(2, 8)
    }
  }
}

output "utilization" {
  description = "Share of the time that the cashier seems busy"
  value       = stat.busy.mean
}

# A service of 5 minutes on average grows by half a step, once in 10 minutes.
test "a step of a minute adds half a minute to each service" {
  until = 50000
  expect "utilization" {
    equals = 0.55
    within = 0.003
  }
}

test "a finer step shrinks the bias" {
  params = { step = 0.25 }
  until  = 50000
  expect "utilization" {
    equals = 0.5125
    within = 0.003
  }
}
