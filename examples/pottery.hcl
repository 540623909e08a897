# A pottery fires its teapots in full batches and lets them cool on racks.
# Meanwhile a box is printed with each buyer's name, and an order ships when its
# own pot and box are both ready. What batch size gets orders out soonest, and
# how many places on the racks does it need?
#
# It shows gather for batching, match for pairing, and an unlimited resource,
# which measures a need and makes nobody wait.
#
#   desgen run examples/pottery.hcl -set batch=8

model "pottery" {
  description  = "Batches for a kiln, and orders whose two halves must meet."
  time_unit    = "hours"
  until        = 2000
  warmup       = 100
  replications = 10
}

param "batch" {
  description = "Pots in a firing"
  default     = 12
  min         = 1
}

entity "order" {}

resource "kiln" {}
resource "press" { description = "Prints the boxes" }

resource "racks" {
  description = "Places where pots cool"
  capacity    = infinity
}

rendezvous "kiln_load" {
  description = "Pots that wait for a full batch"
  size        = batch
}

rendezvous "packing" {
  description = "Pots and boxes that wait for each other"
  sides       = ["pot", "box"]
}

source "orders" {
  every = exponential(1)
  start = take_order
}

event "take_order" {
  let { o = new(order) }
  start "pot" {}
  start "box" {}
}

process "pot" {
  args = { o = order }
  gather "kiln_load" {
    # The last pot to come runs this once, for the whole batch.
    together {
      use "kiln" {
        wait { for = 6 }
      }
    }
  }
  use "racks" {
    wait { for = uniform(4, 12) }
  }
  match "packing" {
    side = "pot"
    key  = o
  }
  destroy "o" {}
}

process "box" {
  args = { o = order }
  use "press" {
    wait { for = exponential(0.8) }
  }
  match "packing" {
    side = "box"
    key  = o
  }
}

output "lead_time" {
  description = "Hours from an order to its shipping"
  value       = stat.order.transit.mean
}

output "racks_needed" {
  description = "Most pots that cool at once"
  value       = stat.racks.busy.max
}

# A pot waits on average for 5.5 more; 12 pots take 6 hours of the kiln; and by
# Little's law 8 pots are cooling.
test "batches, kiln and racks obey Little's law" {
  until = 40000
  expect "kiln_load.wait.mean" {
    equals = 5.5
    within = 0.04
  }
  expect "kiln.utilization" {
    equals = 0.5
    within = 0.003
  }
  expect "racks.busy.mean" {
    equals = 8
    within = 0.05
  }
  expect "racks.wait.max" { equals = 0 }
}
