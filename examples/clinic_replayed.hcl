# A walk-in clinic has a week's log of when its patients came and how long each
# visit took. The log is made up. How would that week have gone with a third doctor?
#
# It shows an input with timestamps, lengths and an enum, replayed by a source.
# clinic_fitted.hcl goes on from here, and docs/data.md works both through.
#
#   desgen run examples/clinic_replayed.hcl -sweep doctors=2,3

model "clinic_replayed" {
  description = "One logged week at a walk-in clinic."
  time_unit   = "minutes"
  origin      = "2026-03-02 08:00"
}

param "doctors" {
  default = 2
  min     = 1
}

enum "triage" { values = ["routine", "urgent"] }

input "visits" {
  path = "clinic_log.csv"
  column "arrived" { type = timestamp }
  column "visit_length" { type = float }
  column "triage" { type = triage }
}

resource "doctor" { capacity = doctors }
tally "urgent_wait" {}

source "door" {
  from  = visits
  at    = self.arrived
  start = patient
  with  = { urgent = self.triage == triage.urgent, work = self.visit_length }
}

process "patient" {
  args = { urgent = bool, work = float }
  let { came = now }
  use "doctor" {
    priority = urgent ? 1 : 0
    if {
      condition = urgent
      record "urgent_wait" { value = now - came }
    }
    wait { for = work }
  }
}

output "mean_wait" {
  description = "Minutes that a patient waits"
  value       = stat.doctor.wait.mean
}

# Worked out from the log by a separate calculation of the queue.
test "two doctors give the waits of the log" {
  expect "door.count" { equals = 328 }
  expect "urgent_wait.mean" {
    equals = 4.083333
    within = 0.000001
  }
  expect "mean_wait" {
    equals = 20.202083
    within = 0.000001
  }
}

test "a third doctor shortens urgent waits" {
  params = { doctors = 3 }
  expect "urgent_wait.mean" {
    equals = 1.470423
    within = 0.000001
  }
}
