# A call centre works three shifts of four hours. Callers hang up when their
# patience runs out, and hear the engaged tone when too many are on hold. Where
# should one more agent go?
#
# It shows shifts, a timeout (reneging) and a queue limit (balking).
#
#   desgen run examples/call_centre.hcl -set 'staff=[5,6,5]'

model "call_centre" {
  description  = "Shifts of agents, and callers who give up."
  time_unit    = "minutes"
  until        = 720
  replications = 30
}

param "staff" {
  description = "Agents in each shift"
  default     = [5, 6, 4]
  min         = 0
}

param "hold_lines" {
  description = "Callers who can be on hold at once"
  default     = 6
  min         = 0
}

param "mean_patience" {
  description = "Mean minutes that a caller will hold"
  default     = 3.0
  min         = 0
}

resource "agents" {
  capacity     = staff
  durations    = 240
  when_reduced = "finish" # nobody goes home in the middle of a call
  queue_limit  = hold_lines
}

counter "prompt" { description = "Calls answered within half a minute" }

source "calls" {
  rate  = 1
  start = caller
}

process "caller" {
  let { dialled = now }
  use "agents" {
    timeout = exponential(mean_patience)
    record "prompt" { value = now - dialled <= 0.5 }
    wait { for = exponential(4) }

    # The resource counts both, so there is nothing more to do.
    on_timeout {}
    on_full {}
  }
}

output "service_level" {
  description = "Share of calls answered within half a minute"
  value       = stat.prompt.count / stat.calls.count
}

output "abandoned" {
  description = "Share of callers who hang up"
  value       = stat.agents.timeouts / stat.calls.count
}

output "engaged" {
  description = "Share of callers who cannot get through"
  value       = stat.agents.refused / stat.calls.count
}

# With no line to hold on, Erlang's loss formula for 4 erlangs and 5 agents.
test "without hold lines, calls are lost as Erlang says" {
  params = { staff = [5], hold_lines = 0 }
  until  = 20000
  expect "engaged" {
    equals = 0.1991
    within = 0.004
  }
}

# If patience lasts as long as a call, everyone stays 4 minutes, whatever the shifts.
test "patience as long as a call gives M/M/infinity" {
  params = { mean_patience = 4, hold_lines = 1000 }
  until  = 20000
  expect "caller.population.mean" {
    equals = 4
    within = 0.03
  }
}
