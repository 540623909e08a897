model "warnings" {}

entity "job" {
  attribute "work" { default = normal(5, 2) }
}
state "unused" { init = 0 }
function "noise" { value = normal(0, 1) }
activity "travel" { duration = 10 + noise() }
activity "safe" { duration = max(0, normal(5, 2)) }

source "door" {
  every = 1
  start = worker
}

process "worker" {
  wait { for = new(job).work + travel() + safe() }
  wait { until = now > 10 }
  interrupt "worker" {}
  return {}
  print { text = "never" }
}

event "arrival" {
  schedule "arrival" { after = 1 }
  schedule "departure" { after = 1 }
}
event "departure" {}
process "spare" {}
