# A rate that changes at a step holds from that step on, not for the arrivals that fell due before it.
# run:
# expect: door.count = 1000 +- 15
# expect: late.count = 0

model "stepped_rate" {
  time_step    = 1
  until        = 3
  replications = 50
}

state "demand" { init = 1000.0 }
counter "late" {}

source "door" {
  rate  = demand
  start = come
}

event "come" {
  set { demand = 0 }
  record "late" { value = now > 1 }
}
