# A bad value in a table of shifts is reported by its index.
# run: -input rota=falling.csv
# fail: :11:15: error: the shift at index 1 must have a capacity of at least 0, not -3

model "bad_shift" { until = 10 }

input "rota" {
  column "gap" { type = int }
}
resource "desk" {
  capacity  = rota[*].gap
  durations = 5
}
