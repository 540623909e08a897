# An emergency department sees critical patients first, then urgent ones, then
# minor ones. So that minor cases are not left for hours, one who has waited long
# enough is moved ahead of the urgent. What does that rule cost the others?
#
# It shows priorities, and reprioritize for a request that is already waiting.
#
#   desgen run examples/emergency.hcl -set promote_after=infinity

model "emergency" {
  description  = "Triage, with promotion for those who have waited long."
  time_unit    = "minutes"
  until        = 30 * 24 * 60
  warmup       = 24 * 60
  replications = 10
}

param "doctors" {
  description = "Doctors on duty"
  default     = 3
  min         = 1
}

param "promote_after" {
  description = "Minutes until a minor case goes ahead of the urgent ones"
  default     = 60.0
  min         = 0
}

enum "triage" { values = ["minor", "urgent", "critical"] }

entity "patient" {
  attribute "need" { default = discrete([triage.minor, triage.urgent, triage.critical], [6, 3, 1]) }
}

resource "doctor" { capacity = doctors }

tally "critical_wait" { description = "Minutes until a doctor comes" }
tally "urgent_wait" {}
tally "minor_wait" {}

source "door" {
  every = exponential(10)
  start = visit
  with  = { p = new(patient) }
}

process "visit" {
  args = { p = patient }
  if {
    condition = p.need == triage.minor
    schedule "promote" { after = promote_after }
  }
  use "doctor" {
    priority = p.need == triage.critical ? 3 : (p.need == triage.urgent ? 1 : 0)
    cancel "promote" { with = { p = p } }
    call "note_wait" {}
    wait { for = exponential(24) }
  }
  destroy "p" {}
}

event "promote" {
  args = { p = patient }
  reprioritize "visit" {
    with     = { p = p }
    priority = 2
  }
}

event "note_wait" {
  args = { p = patient }
  if {
    condition = p.need == triage.critical
    record "critical_wait" { value = now - p.created }
  }
  else {
    condition = p.need == triage.urgent
    record "urgent_wait" { value = now - p.created }
  }
  else {
    record "minor_wait" { value = now - p.created }
  }
}

output "minor_wait_95" {
  description = "19 minor cases in 20 are seen within this many minutes"
  value       = quantile(stat.minor_wait, 0.95)
}

# Without promotion, Cobham's formula for M/M/3 with priorities.
test "without promotion, waits follow Cobham's formula" {
  params = { promote_after = infinity }
  until  = 1000000
  expect "critical_wait.mean" {
    equals = 5.628
    within = 0.15
  }
  expect "urgent_wait.mean" {
    equals = 8.276
    within = 0.2
  }
  expect "minor_wait.mean" {
    equals = 38.070
    within = 2
  }
}

# Promotion at once swaps two classes, and leaves the mean of all as in M/M/3.
test "promotion at once leaves the overall wait alone" {
  params = { promote_after = 0 }
  until  = 1000000
  expect "minor_wait.mean" {
    equals = 12.790
    within = 0.4
  }
  expect "urgent_wait.mean" {
    equals = 58.836
    within = 3.5
  }
  expect "doctor.wait.mean" {
    equals = 25.888
    within = 1.2
  }
}
