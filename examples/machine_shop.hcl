# Machines make parts without a pause, and now and then break down. The one
# repairer drops a routine chore to mend them, and picks it up again later.
# How many machines can one repairer keep going?
#
# It shows both kinds of eviction: a breakdown takes a machine's capacity away,
# and a repair pre-empts a chore. The idea is that of SimPy's machine shop.
#
#   desgen run examples/machine_shop.hcl -set machines=12

model "machine_shop" {
  description  = "Breakdowns, and a repairer who is called away from other work."
  time_unit    = "minutes"
  until        = 4 * 7 * 24 * 60
  replications = 10
}

param "machines" {
  description = "Machines in the shop"
  default     = 6
  min         = 1
}

param "mean_uptime" {
  description = "Mean minutes from a repair to the next breakdown"
  default     = 300.0
  min         = 1
}

resource "machine" {
  count        = machines
  when_reduced = "resume" # a part is finished after the repair
}

resource "repairer" { preempt = "resume" }

state "broken" {
  description = "Machines out of order"
  init        = 0
}

counter "parts" { description = "Parts made" }
counter "chores" { description = "Chores done" }

init {
  for "i" {
    in = range(machines)
    start "production" { with = { m = machine[i] } }
    start "wear" { with = { m = machine[i] } }
  }
  start "routine_work" {}
}

process "production" {
  args = { m = resource }
  while {
    condition = true
    use "m" {
      wait { for = triangular(6, 10, 14) }
    }
    record "parts" {}
  }
}

process "wear" {
  args = { m = resource }
  while {
    condition = true
    wait { for = exponential(mean_uptime) }
    set "m.capacity" { to = 0 }
    set { broken = broken + 1 }
    use "repairer" {
      priority = 1 # above the chores' 0
      wait { for = exponential(30) }
    }
    set "m.capacity" { to = 1 }
    set { broken = broken - 1 }
  }
}

process "routine_work" {
  while {
    condition = true
    use "repairer" {
      wait { for = 20 }
    }
    record "chores" {}
  }
}

output "availability" {
  description = "Share of the time that a machine works"
  value       = 1 - stat.broken.mean / machines
}

output "parts_per_hour" { value = 60 * stat.parts.count / elapsed() }
output "chores_per_hour" { value = 60 * stat.chores.count / elapsed() }

# Chores never delay a repair, so this is the M/M/1 queue with a population of
# six. No work is lost: parts and chores fill exactly the time that is left.
test "repairs are M/M/1 with six machines, and no work is lost" {
  until = 400000
  expect "availability" {
    equals = 0.8591
    within = 0.003
  }
  expect "parts_per_hour" {
    equals = 30.929
    within = 0.11
  }
  expect "chores_per_hour" {
    equals = 1.4535
    within = 0.02
  }
}
