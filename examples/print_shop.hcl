# A print shop runs its shortest job first, which keeps the mean wait low but can
# leave a long job for hours. So a job that has waited too long goes to the front.
# How much of the gain does that give back?
#
# A job sleeps in a list until the printer takes it out, as with LINK and UNLINK
# in GPSS, and rerank moves it within the list.
#
#   desgen run examples/print_shop.hcl -set overdue_after=infinity

model "print_shop" {
  description  = "Shortest job first, unless one is overdue."
  time_unit    = "minutes"
  until        = 20000
  warmup       = 1000
  replications = 10
}

param "overdue_after" {
  description = "Minutes until a waiting job goes to the front"
  default     = 60.0
  min         = 0
}

entity "job" {
  attribute "minutes" { default = uniform(1, 15) }
}

delay "tray" {
  description = "Jobs that wait for the press"
  of          = job
  rank        = self.minutes
}

state "printing" {
  description = "The press has a job"
  init        = false
}

source "orders" {
  every = exponential(10)
  start = order
  with  = { j = new(job) }
}

init {
  start "printer" {}
}

process "order" {
  args = { j = job }
  schedule "overdue" { after = overdue_after }
  wait {
    in     = tray
    entity = j
  }
  cancel "overdue" { with = { j = j } }
  wait { for = j.minutes }
  set { printing = false }
  destroy "j" {}
}

process "printer" {
  while {
    condition = true
    wait { until = !printing && length(tray) > 0 }
    set { printing = true }
    leave "tray" { entity = first(tray) } # which wakes its order
  }
}

event "overdue" {
  args = { j = job }
  rerank "tray" {
    entity = j
    rank   = 0
  }
}

output "mean_wait" {
  description = "Minutes that a job lies in the tray"
  value       = stat.tray.wait.mean
}

output "wait_99" {
  description = "99 jobs in 100 wait no longer than this"
  value       = quantile(stat.tray.wait, 0.99)
}

# Pure shortest job first, by Phipps's formula for M/G/1.
test "shortest job first follows Phipps's formula" {
  params = { overdue_after = infinity }
  until  = 1000000
  expect "mean_wait" {
    equals = 13.887
    within = 0.4
  }
}

# If all are overdue at once it is first come, first served: Pollaczek and Khinchine.
test "all overdue is first come, first served" {
  params = { overdue_after = 0 }
  until  = 1000000
  expect "mean_wait" {
    equals = 20.083
    within = 0.7
  }
}
