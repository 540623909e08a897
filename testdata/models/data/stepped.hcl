# With a time step, every arrival that fell due runs at the step, and none is lost.
# run:
# prints: 1 0.25
# prints: 1 0.5
# prints: 1 0.5
# prints: 3 3
# expect: steady.count = 10000 +- 300
# expect: following.count = 10000 +- 300
# expect: table.count = 5000 +- 220

model "stepped" {
  time_step = 1
  until     = 1000
}

input "parties" {
  path = "parties.csv"
  column "minute" { type = float }
}

state "demand" { init = 5.0 }

source "trace" {
  from  = parties
  at    = self.minute
  start = show
  with  = { due = self.minute }
}

source "steady" {
  rate  = 10
  first = 0.5
  start = come
}

source "following" {
  rate  = demand
  start = come
}

source "table" {
  rate      = [10, 0]
  durations = 0.25
  start     = come
}

init {
  schedule "rush" { at = 500 }
}

event "rush" {
  set { demand = 15 }
}

event "come" {}

event "show" {
  args = { due = float }
  print { text = "${now} ${due}" }
}
