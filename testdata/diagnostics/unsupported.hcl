model "unsupported" {}

input "visits" {
  path = "visits.csv"
  column "arrival" { type = float }
}

source "door" {
  from  = visits
  at    = self.arrival
  start = arrival
}

source "rush" {
  rate      = [1, 2]
  durations = 1
  start     = arrival
}

event "arrival" {}
output "rows" { value = length(visits) }
