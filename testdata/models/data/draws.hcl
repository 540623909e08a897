# An input feeds the distributions, a sequence, a table of rates and a table of shifts.
# run:
# expect: resampled.mean = 3 +- 0.05
# expect: weighted.mean = 4.75 +- 0.05
# expect: smooth.mean = 2.75 +- 0.04
# expect: smooth.min = 1 +- 0.001
# expect: smooth.max = 6 +- 0.005
# expect: below_two.mean = 0.5 +- 0.012
# expect: changing.mean = 0.5 +- 0.01
# expect: rows.mean = 6.333 +- 0.2
# expect: filtered.mean = 3.5 +- 0.06
# expect: in_turn.sum = 9
# expect: door.count = 30000 +- 550
# expect: at_rest.count = 0
# expect: staff.mean = 1 +- 0.03

model "draws" { until = 24000 }

input "mix" {
  path = "mix.csv"
  column "value" { type = int }
  column "weight" { type = float }
  column "hours" { type = float }
  column "staff" { type = int }
}

resource "desk" {
  capacity  = mix[*].staff
  durations = mix[*].hours
}

source "door" {
  rate      = mix[*].weight
  durations = mix[*].hours
  start     = draw
}

tally "resampled" {}
tally "weighted" {}
tally "smooth" {}
tally "below_two" {}
tally "changing" {}
tally "rows" {}
tally "filtered" {}
tally "in_turn" {}
tally "staff" {}
counter "at_rest" {}

event "draw" {
  let {
    x   = interpolated(mix[*].value)
    row = empirical(mix)
  }
  record "resampled" { value = empirical(mix[*].value) }
  record "weighted" { value = discrete(mix[*].value, mix[*].weight) }
  record "smooth" { value = x }
  record "below_two" { value = x < 2 }
  record "changing" { value = interpolated([now + 1, now]) - now }
  record "rows" { value = row.value * row.weight }
  record "filtered" { value = empirical([for r in mix : r.value if r.weight > 0]) }
  record "in_turn" { value = sequence(mix[*].value, 0) }
  record "at_rest" { value = desk.capacity == 0 }
}

source "inspector" {
  rate  = 0.25
  start = inspect
}

event "inspect" {
  record "staff" { value = desk.capacity }
}
