# The exchange of telephone_lost.hcl, but a call that cannot be connected waits
# until both its lines and a link are free. How long does that take?
#
# The delay's condition reads the waiting call as self, so a later call passes
# one whose line is still engaged. After Gordon, System Simulation.
#
#   desgen run examples/telephone_delayed.hcl -set links=8

model "telephone_delayed" {
  description  = "An exchange that holds the calls it cannot connect."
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
  default     = 20.0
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

delay "held" {
  description = "Calls that wait for a line or a link"
  of          = call
  until       = links_in_use < links && !engaged[self.from] && !engaged[self.to]
  then        = connect
}

activity "talk" { duration = exponential(120) }

source "attempts" {
  every = exponential(mean_gap)
  start = dial
}

event "dial" {
  let {
    from = uniform_int(0, lines - 1)
    to   = (from + uniform_int(1, lines - 1)) % lines
  }
  enter "held" { entity = new(call, { from = from, to = to }) }
}

event "connect" {
  args = { c = call }
  set "engaged[c.from]" { to = true }
  set "engaged[c.to]" { to = true }
  set { links_in_use = links_in_use + 1 }
  schedule "hang_up" { after = talk() }
}

event "hang_up" {
  args = { c = call }
  set "engaged[c.from]" { to = false }
  set "engaged[c.to]" { to = false }
  set { links_in_use = links_in_use - 1 }
  destroy "c" {}
}

output "mean_delay" {
  description = "Seconds from dialling to connection"
  value       = stat.held.wait.mean
}

output "delay_95" {
  description = "19 calls in 20 are connected within this many seconds"
  value       = quantile(stat.held.wait, 0.95)
}

# No call is lost, so the links carry all of the 120 / 20 erlangs.
test "the links carry all the offered load" {
  until = 400000
  expect "links_in_use.mean" {
    equals = 6
    within = 0.07
  }
}

# Three lines allow one call at a time, which is an M/M/1 queue.
test "three lines are an M/M/1 queue" {
  params = { lines = 3, mean_gap = 240 }
  until  = 5000000
  expect "mean_delay" {
    equals = 120
    within = 5
  }
}
