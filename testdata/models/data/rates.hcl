# A table of rates scales with a param, and an infinite duration ends its cycle.
# run:
# expect: door.count = 30 +- 0.5
# expect: early.count = 0
# run: -set scale=0
# expect: door.count = 0
# run: -set scale=-1
# fail: the rate at index 1 must be finite, and 0 or more, but it is -3

model "rates" { replications = 2000 }

param "scale" { default = 1.0 }
counter "early" {}

source "door" {
  rate      = [for r in [0, 3, 0] : r * scale]
  durations = [5, 10, infinity]
  start     = come
}

event "come" {
  record "early" { value = now < 5 || now >= 15 }
}
