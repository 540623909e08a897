# An arrival has the priority of what it starts, so it comes before a notice that was scheduled earlier.
# run:
# expect: order.final = 12

model "source_priority" {}

state "order" { init = 0 }

source "door" {
  every = 5
  limit = 1
  start = arrival
}

init {
  schedule "departure" { at = 5 }
}

event "arrival" {
  priority = 1
  set { order = 10 * order + 1 }
}

event "departure" {
  set { order = 10 * order + 2 }
}
