# A statement evaluates its settings as written, and only then acts.
# run:
# prints: alone, gave up at 1
# prints: with one ahead, gave up at 12
# prints: met 1 2
# prints: served 2
# prints: served 1
model "settings_before_effects" {}

entity "job" {}
list "line" { of = job }
list "spare" { of = job }
resource "desk" {}
rendezvous "pair" {
  count = 3
  size  = 2
}

function "tick" { value = sequence([1, 2, 1, 2], 0) }

init {
  start "sleeper" {}
  start "guest" { at = 20 }
  start "host" { at = 21 }
  start "client" {
    at   = 30
    with = { k = 0 }
  }
  for "k" {
    in = [1, 2]
    start "client" {
      at   = 31
      with = { k = k }
    }
  }
  schedule "demote" { at = 32 }
}

# The timeout does not count the entity that is about to enter.
process "sleeper" {
  wait {
    in      = line
    entity  = new(job)
    timeout = 1 + length(line)
    on_timeout {
      print { text = "alone, gave up at ${now}" }
    }
  }
  wait { for = 9 }
  enter "line" { entity = new(job) }
  wait {
    in      = line
    entity  = new(job)
    timeout = 1 + length(line)
    on_timeout {
      print { text = "with one ahead, gave up at ${now}" }
    }
  }
}

# The label is evaluated before the key.
process "guest" {
  gather "pair[tick()]" { key = tick() }
}

process "host" {
  gather "pair[1]" { key = 2 }
  print { text = "met 1 2" }
}

process "client" {
  args = { k = int }
  use "desk" {
    priority = 1
    print { text = "served ${k}" }
    wait { for = 5 }
  }
}

# The match empties the list, so the new priority is 0.
event "demote" {
  enter "spare" { entity = new(job) }
  reprioritize "client" {
    with     = { k = min(1, pop(spare).id) }
    priority = 2 * length(spare)
  }
}
