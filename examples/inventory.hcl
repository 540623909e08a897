# A firm counts its stock each month, and if it has fewer than s items, orders
# enough to have S. Demand that it cannot meet is owed. Which s and S cost least?
#
# The model is from Law and Kelton, Simulation Modeling and Analysis. It draws
# from the book's generator in the book's order, so a plain run gives the costs
# printed there. To try another policy:
#
#   desgen run examples/inventory.hcl -reps 30 -set order_up_to=60

model "inventory" {
  description = "A single product under an (s, S) policy."
  time_unit   = "months"
  until       = months
  generator   = "marse_roberts"
}

param "reorder_below" {
  description = "s: order when the stock is below this"
  default     = 20
}

param "order_up_to" {
  description = "S: order enough to have this many"
  default     = 40
  min         = 0
}

constants {
  months        = 120
  cost_of_order = 32
  cost_of_item  = 3
  cost_to_hold  = 1 # for an item and a month
  cost_to_owe   = 5
}

state "on_hand" {
  description = "Items on the shelf"
  init        = 60
}

state "owed" {
  description = "Items sold but not yet supplied"
  init        = 0
}

counter "spent" { description = "Dollars paid for orders" }

function "stock" { value = on_hand - owed }

# One numbered stream serves every draw, as in the book's program.
activity "demand_gap" {
  duration = exponential(0.1)
  stream   = 1
}

function "demand_size" {
  value  = discrete([1, 2, 3, 4], [0.167, 0.333, 0.333, 0.167])
  stream = 1
}

activity "lead_time" {
  duration = uniform(0.5, 1)
  stream   = 1
}

init {
  schedule "demand" { after = demand_gap() }
}

source "calendar" {
  first = 0
  every = 1
  limit = months
  start = review
}

event "review" {
  if {
    condition = stock() < reorder_below
    let { items = order_up_to - stock() }
    record "spent" { value = cost_of_order + cost_of_item * items }
    schedule "delivery" { after = lead_time() }
  }
}

event "delivery" {
  args = { items = int }
  let { settled = min(items, owed) }
  set {
    owed    = owed - settled
    on_hand = on_hand + items - settled
  }
}

event "demand" {
  let {
    wanted   = demand_size()
    supplied = min(wanted, on_hand)
  }
  set {
    on_hand = on_hand - supplied
    owed    = owed + wanted - supplied
  }
  schedule "demand" { after = demand_gap() }
}

output "ordering_cost" { value = stat.spent.count / elapsed() }
output "holding_cost" { value = cost_to_hold * stat.on_hand.mean }
output "shortage_cost" { value = cost_to_owe * stat.owed.mean }

output "total_cost" {
  description = "Dollars a month, as are its three parts"
  value       = stat.ordering_cost + stat.holding_cost + stat.shortage_cost
}

# The book's results for the policy (20, 40).
test "the costs are those of the book" {
  expect "ordering_cost" {
    equals = 99.26
    within = 0.0051
  }
  expect "holding_cost" {
    equals = 9.25
    within = 0.0051
  }
  expect "shortage_cost" {
    equals = 18.10
    within = 0.0051
  }
  expect "total_cost" {
    equals = 126.61
    within = 0.016
  }
}
