# All of this is allowed, and none of it draws a warning.
model "M/M/1 and more" {
  until = 8 * hour
  seed  = 18446744073709551615
}

constants {
  hour  = 60
  lanes = length(teller)
}
param "shift" { default = 8 * hour }
param "weights" { type = [float] }

enum "agent" { values = ["able", "baker"] }
entity "customer" {
  attribute "friend" { type = customer }
  attribute "route" { default = [0, 1] }
}
state "seen" {
  type = [customer]
  init = []
}
resource "teller" { count = 2 }
resource "nurse" { preempt = "resume" }
resource "floor_space" { capacity = infinity }
tally "stay" { count = lanes }
delay "asleep" {
  of   = customer
  rank = -self.id
}
rendezvous "tour" { size = 3 }
rendezvous "pair" { sides = ["frame", "wheels"] }

source "door" {
  rate  = 1
  start = visit
  with  = { customer = new(customer), agent = agent.able }
}

init {
  schedule "search" {}
  start "related_conditions" {}
  start "patience" {}
  start "helpers" {}
  start "keeps_for_ever" {}
  start "meetings" {}
}

# Locals may take the names of types, tallies and built-in functions.
process "visit" {
  args = { customer = customer, agent = agent }
  seize "t" { any_of = teller }
  let {
    first = first([now, 1])
    stay  = agent == agent.able ? first : 0
  }
  record "stay[t.index]" { value = stay }
  release "t" {}
  set "customer.route[0]" { to = argmin(teller[*].waiting) }
  set { seen = [customer, null] }
  jockey "teller[0]" { to = teller[1] }
  reprioritize "visit" {
    all      = true
    priority = 1
  }
  wait {
    in     = asleep
    entity = customer
    on_interrupt {
      print { text = "${remaining} left in ${asleep}" }
    }
  }
  interrupt "visit" { with = { agent = agent.baker } }
}

# A local that starts as null takes its type from what it is given.
event "search" {
  let { oldest = null }
  for "c" {
    in = asleep
    if {
      condition = oldest == null || c.created < oldest.created
      set { oldest = c }
    }
  }
}

process "related_conditions" {
  let { sick = bernoulli(0.5) }
  if {
    condition = sick
    seize "nurse" {}
  }
  if {
    condition = !sick
    return {}
  }
  release "nurse" {}
}

process "patience" {
  let { got = true }
  seize "nurse" {
    timeout = 1
    on_timeout {
      set { got = false }
    }
  }
  if {
    condition = got
    release "nurse" {}
  }
}

process "take" {
  seize "nurse" {}
}
process "give" {
  release "nurse" {}
}
process "helpers" {
  call "take" {}
  call "give" {}
  use "nurse" {
    on_preempt {}
  }
}

process "keeps_for_ever" {
  seize "floor_space" { amount = 1000 }
  wait { for = infinity }
}

process "meetings" {
  gather "tour" {
    together {
      rerank "asleep" { entity = first(asleep) }
    }
  }
  match "pair" {
    side = "wheels"
    key  = 1
  }
}

output "longest" { value = max(stat.stay[*].max) }
output "twice" { value = 2 * longest }
