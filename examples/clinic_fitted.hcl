# The clinic of clinic_replayed.hcl, with arrivals and visits drawn from what
# `desgen fit` made of its log. One week can be lucky. What should the clinic
# expect of a day, with two doctors and with three?
#
# It shows a table of rates, a fitted distribution, and a share taken from an input.
#
#   desgen run examples/clinic_fitted.hcl -sweep doctors=2,3

model "clinic_fitted" {
  description  = "A day like those in the log of a walk-in clinic."
  time_unit    = "minutes"
  replications = 500
}

param "doctors" {
  default = 2
  min     = 1
}

param "growth" {
  description = "Demand, as a multiple of that in the log"
  default     = 1.0
  min         = 0
}

enum "triage" { values = ["routine", "urgent"] }

input "visits" {
  path = "clinic_log.csv"
  column "triage" { type = triage }
}

constants {
  # Patients a minute in each hour from 08:00, and none after 17:00.
  hourly = [0.1633, 0.2033, 0.1733, 0.13, 0.04667, 0.06, 0.12, 0.11, 0.08667, 0]
}

resource "doctor" { capacity = doctors }
activity "visit" { duration = lognormal(13.17, 6.293) }

source "door" {
  rate      = [for rate in hourly : growth * rate]
  durations = [for rate in hourly : rate > 0 ? 60 : infinity]
  start     = patient
  with      = { urgent = empirical(visits[*].triage) == triage.urgent, work = visit() }
}

process "patient" {
  args = { urgent = bool, work = float }
  use "doctor" {
    priority = urgent ? 1 : 0
    wait { for = work }
  }
}

output "mean_wait" {
  description = "Minutes that a patient waits"
  value       = stat.doctor.wait.mean
}

# The log has 328 patients in five days, with 13.16 minutes of work each.
test "a day has the patients and the work of the log" {
  replications = 5000
  expect "door.count" {
    equals = 65.6
    within = 0.4
  }
  expect "doctor.busy.area" {
    equals = 863.5
    within = 6
  }
}
