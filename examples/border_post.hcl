# Cars at a border join the shortest of several lanes, and the last car of a long
# lane moves over to a short one. Some are then searched, in the covered bay if it
# is free and else in the yard. How much waiting does changing lanes save?
#
# It shows jockey between the queues of resources, and any_of, which takes
# whichever resource is free first.
#
#   desgen run examples/border_post.hcl -set change_lanes=false

model "border_post" {
  description  = "Lanes that cars change between, and a choice of two bays."
  time_unit    = "minutes"
  until        = 10000
  warmup       = 200
  replications = 10
}

param "lanes" {
  description = "Booths that are open"
  default     = 3
  min         = 1
}

param "change_lanes" {
  description = "Whether cars move to a shorter lane"
  default     = true
}

resource "booth" { count = lanes }
resource "covered_bay" {}
resource "yard" {}

tally "searched_outside" { description = "Whether a search took place in the yard" }

function "cars_in_lanes" { value = [for b in booth : b.busy + b.waiting] }

source "road" {
  rate  = 1
  start = car
}

process "car" {
  use "booth[argmin(cars_in_lanes())]" {
    wait { for = exponential(2.4) }
  }

  # This car's leaving may have made a move worth while.
  let { cars = cars_in_lanes() }
  if {
    condition = change_lanes && max(cars) > min(cars) + 1
    jockey "booth[argmax(cars)]" { to = booth[argmin(cars)] }
  }

  if {
    condition = bernoulli(0.1)
    use "bay" {
      any_of = [covered_bay, yard] # in order of preference
      record "searched_outside" { value = bay == yard }
      wait { for = exponential(10) }
    }
  }
}

output "cars_in_line" {
  description = "Cars that wait in all the lanes, on average"
  value       = sum(stat.booth[*].queue.mean)
}

# No booth is idle while a car waits, so the lanes are one M/M/3 queue. Its
# departures are Poisson, so the bays are M/M/2 with a preferred server.
test "the lanes are M/M/3 and the bays M/M/2" {
  until = 100000
  expect "cars_in_line" {
    equals = 2.5888
    within = 0.13
  }
  expect "covered_bay.utilization" {
    equals = 0.5833
    within = 0.008
  }
  expect "yard.utilization" {
    equals = 0.4167
    within = 0.008
  }
}
