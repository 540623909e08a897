# An exchange joins its lines in pairs, through a few links. A call is lost if
# the other line is engaged or every link is taken. How many links keep the
# blocked calls under one in a hundred?
#
# It shows a family of states, an entity with attributes, and counters. The
# exchange is the one in Gordon, System Simulation.
#
#   desgen run examples/telephone_lost.hcl -set links=14

model "telephone_lost" {
  description  = "An exchange that drops the calls it cannot connect."
  time_unit    = "seconds"
  until        = 36000
  warmup       = 1200
  replications = 10
}

param "lines" {
  description = "Telephones on the exchange"
  default     = 50
  min         = 2
}

param "links" {
  description = "Calls that can be connected at once"
  default     = 10
  min         = 1
}

param "mean_gap" {
  description = "Mean seconds between calls"
  default     = 12.0
  min         = 0.001
}

entity "call" {
  attribute "from" { type = int }
  attribute "to" { type = int }
}

state "engaged" {
  count = lines
  init  = false
  stats = false
}

state "links_in_use" {
  init     = 0
  capacity = links
}

counter "busy" { description = "Calls to an engaged line" }
counter "blocked" { description = "Calls to a free line that found no link" }

activity "talk" { duration = exponential(120) }

source "attempts" {
  every = exponential(mean_gap)
  start = dial
}

event "dial" {
  let { idle = [for i in range(lines) : i if !engaged[i]] }
  if {
    condition = length(idle) == 0
    return {}
  }
  # Any idle line calls any other line.
  let {
    from = empirical(idle)
    to   = (from + uniform_int(1, lines - 1)) % lines
  }
  if {
    condition = engaged[to]
    record "busy" {}
  }
  else {
    condition = links_in_use == links
    record "blocked" {}
  }
  else {
    set "engaged[from]" { to = true }
    set "engaged[to]" { to = true }
    set { links_in_use = links_in_use + 1 }
    schedule "hang_up" {
      after = talk()
      with  = { c = new(call, { from = from, to = to }) }
    }
  }
}

event "hang_up" {
  args = { c = call }
  set "engaged[c.from]" { to = false }
  set "engaged[c.to]" { to = false }
  set { links_in_use = links_in_use - 1 }
  destroy "c" {}
}

invariant "two_lines_to_a_link" {
  condition = sum([for on in engaged : on ? 1 : 0]) == 2 * links_in_use
}

output "busy_share" {
  description = "Share of calls lost to an engaged line"
  value       = stat.busy.count / stat.dial.count
}

output "blocked_share" {
  description = "Share of calls lost for want of a link"
  value       = stat.blocked.count / stat.dial.count
}

# The links in use are a birth and death process: with n of them taken, a call
# finds its line free with probability (49 - 2n) / 49.
test "the links are a birth and death process" {
  until = 400000
  expect "links_in_use.mean" {
    equals = 6.766
    within = 0.04
  }
  expect "busy_share" {
    equals = 0.2762
    within = 0.004
  }
  expect "blocked_share" {
    equals = 0.0473
    within = 0.003
  }
}
