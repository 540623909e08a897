# Each turn, what the whole crowd waits for changes, and every other turn one of them goes on.
model "crowd_condition" {}

param "crowd" { default = 1000 }

state "stock" { init = 0 }
source "turns" {
  start = deliver
  every = 1
}

init {
  for "i" {
    in = range(crowd)
    start "member" {}
  }
}

event "deliver" {
  set { stock = stock + 1 }
}

process "member" {
  while {
    condition = true
    wait { until = stock >= 2 }
    set { stock = stock - 2 }
  }
}
