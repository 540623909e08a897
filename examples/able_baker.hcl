# Able and Baker answer a help line. Able is quicker, so she takes the call when
# both are free. How is the work shared, and how long do callers hold?
#
# This is the three-phase method: an activity says when it can begin, and no
# event has to start it. The story and its distributions are from Banks, Carson,
# Nelson and Nicol, Discrete-Event System Simulation.
#
#   desgen run examples/able_baker.hcl

model "able_baker" {
  description  = "Two unequal servers share one queue."
  time_unit    = "minutes"
  until        = 480
  replications = 20
}

param "gap_weights" {
  description = "How often 1, 2, 3 and 4 minutes pass between calls"
  default     = [25, 40, 20, 15]
  min         = 0
}

entity "caller" {}
state "able_busy" { init = false }
state "baker_busy" { init = false }

delay "on_hold" {
  description = "Callers whom nobody has answered yet"
  of          = caller
}

source "calls" {
  every = discrete([1, 2, 3, 4], gap_weights)
  start = ring
}

event "ring" {
  enter "on_hold" { entity = new(caller) }
}

# Activities are tried in the order declared, which is all that favours Able.
activity "able_answers" {
  condition = length(on_hold) > 0 && !able_busy
  duration  = discrete([2, 3, 4, 5], [30, 28, 25, 17])
  begin {
    let { c = pop(on_hold) }
    set { able_busy = true }
  }
  end {
    set { able_busy = false }
    destroy "c" {}
  }
}

activity "baker_answers" {
  condition = length(on_hold) > 0 && !baker_busy
  duration  = discrete([3, 4, 5, 6], [35, 25, 20, 20])
  begin {
    let { c = pop(on_hold) }
    set { baker_busy = true }
  }
  end {
    set { baker_busy = false }
    destroy "c" {}
  }
}

output "able_share" {
  description = "Share of the calls that Able takes"
  value       = stat.able_answers.count / stat.on_hold.wait.count
}

output "mean_hold" {
  description = "Minutes that a caller holds"
  value       = stat.on_hold.wait.mean
}

# All times are whole minutes, so the long run is that of a Markov chain.
test "the long run is that of the Markov chain" {
  until = 50000
  expect "able_busy.mean" {
    equals = 0.8854
    within = 0.003
  }
  expect "baker_busy.mean" {
    equals = 0.7452
    within = 0.005
  }
  expect "mean_hold" {
    equals = 0.8639
    within = 0.04
  }
}
