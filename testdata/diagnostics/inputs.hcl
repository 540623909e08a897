model "inputs" { time_unit = "shifts" }

entity "customer" {}

input "visits" {
  column "arrival" { type = float }
  column "arrival" { type = float }
  column "who" { type = customer }
  column "note" { type = string }
  column "Length of visit" { type = float }
}

input "empty" {}

input "missing" {
  path = "no_such_file.csv"
  column "n" { type = int }
}

input "dated" {
  column "day" { type = timestamp }
}

input "falling" {
  column "gap" { type = float }
}

input "odd" {
  decimal = ";"
  column "x" { type = float }
}

source "door" {
  from  = falling
  at    = self.gap
  first = 1
  start = arrival
  batch = self.gab
}

source "timeless" {
  from  = falling
  start = arrival
  batch = gap
}

source "rowless" {
  at    = 3
  start = arrival
}

state "load" { init = 1.0 }

source "no_durations" {
  rate  = [1, 2]
  start = arrival
}

source "too_few" {
  rate      = [1, 2, 3]
  durations = [1, 2]
  start     = arrival
}

source "changing" {
  rate      = [load, -2]
  durations = 0
  start     = arrival
}

event "arrival" {
  set "falling[0].gap" { to = 1 }
  set { load = falling[0] + falling.gap }
  let { falling = 1 }
}

source "misnamed" {
  from  = falling
  every = row.gap
  start = arrival
}
