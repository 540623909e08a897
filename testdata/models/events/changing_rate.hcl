# A rate that reads a state follows it: nobody until 10, then 10 a minute until 20, then nobody.
# The tolerance is five standard errors of a Poisson count of 100.
# run: -reps 400
# expect: door.count = 100 +- 2.5
# expect: arrived.min = 10.1 +- 0.03
# expect: arrived.max = 19.9 +- 0.03
# expect: few.count = 3
# expect: late.count = 51 +- 1.8

model "changing_rate" {}

state "pace" { init = 0.0 }
tally "arrived" {}

source "door" {
  rate  = pace
  start = arrival
}

source "few" {
  rate  = pace
  limit = 3
  start = nothing
}

source "late" {
  first = 15
  rate  = pace
  start = nothing
}

init {
  schedule "change" {
    at   = 10
    with = { to = 10 }
  }
  schedule "change" {
    at   = 20
    with = { to = 0 }
  }
}

event "change" {
  args = { to = float }
  set { pace = to }
}

event "arrival" {
  record "arrived" { value = now }
}

event "nothing" {}
