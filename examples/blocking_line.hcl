# Parts pass through a row of machines, and the first never runs out of work. A
# finished part stays on its machine, and blocks it, until the next station has
# room. How much output does each place of buffer buy?
#
# Holds that overlap need seize and release: a part takes its next place before
# it lets go of the last.
#
#   desgen run examples/blocking_line.hcl -set buffer=4

model "blocking_line" {
  description  = "Machines in series, with little room between them."
  time_unit    = "minutes"
  until        = 5000
  warmup       = 200
  replications = 10
}

param "stations" {
  description = "Machines in the line"
  default     = 3
  min         = 1
}

param "buffer" {
  description = "Parts that can wait before each machine"
  default     = 1
  min         = 0
}

resource "machine" {
  description = "Busy while it works or is blocked"
  count       = stations
}

resource "room" {
  description = "A station's buffer, and the place on its machine"
  count       = stations
  capacity    = buffer + 1
}

tally "blocked" { description = "Minutes that a finished part stays on a machine" }

init {
  start "part" {}
}

process "part" {
  seize "room[0]" {}
  start "part" {} # the next one is always ready
  for "i" {
    in = range(stations)
    use "machine[i]" {
      wait { for = exponential(1) }
      if {
        condition = i + 1 < stations
        let { finished = now }
        seize "room[i + 1]" {}
        record "blocked" { value = now - finished }
      }
    }
    release "room[i]" {}
  }
}

output "throughput" {
  description = "Parts a minute; a machine on its own would make 1"
  value       = stat.part.population.mean / stat.part.transit.mean # Little's law
}

# From the line's Markov chain: two machines make (buffer + 2) / (buffer + 3),
# and three with no buffer 22 / 39.
test "two machines with a buffer of two" {
  params = { stations = 2, buffer = 2 }
  until  = 40000
  expect "throughput" {
    equals = 0.8
    within = 0.005
  }
}

test "three machines with no buffer" {
  params = { buffer = 0 }
  until  = 40000
  expect "throughput" {
    equals = 0.5641
    within = 0.004
  }
}
