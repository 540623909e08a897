# Batches, limits and first arrivals, from more sources than get a slot of their own.
# run: -reps 2 -workers 1
# prints: 0: init
# prints: 0: early 1
# prints: 2: init
# prints: 2: plain 0
# prints: 2: batched 1
# prints: 2: batched 2
# prints: 2: batched 3
# prints: 3: early 2
# prints: 4: plain 0
# prints: 4: batched 4
# prints: 4: batched 5
# expect: plain.count = 5
# expect: batched.count = 5
# expect: early.count = 2
# expect: shut.count = 0
# expect: none.count = 0
# expect: uneven.count = 9
# run: -until 20000
# expect: poisson_stream.count = 40000 +- 800
# run: -set halt=2 -until 100
# expect: batched.count = 2
# expect: ended = 2
# run: -set size=-1
# fail: batch
# run: -set gap=-1
# fail: negative
# run: -set zero=-1
# fail: at least 0

model "sources" { until = 10 }

param "size" { default = 3 }
param "gap" { default = 2 }
param "zero" { default = 0 }
param "halt" { default = -1 }
enum "origin" { values = ["init", "plain", "batched", "early"] }
output "ended" { value = now }

source "plain" {
  every = gap
  start = arrive
  with  = { from = origin.plain, n = 0 }
}

source "batched" {
  every = 2
  batch = size
  limit = 5
  start = arrive
  with  = { n = sequence([1, 2, 3, 4, 5]), from = origin.batched }
}

# The arrival that reaches the limit draws no further gap.
source "early" {
  first = 0
  every = sequence([3])
  limit = 2
  start = arrive
  with  = { from = origin.early, n = stat.early.count }
}

source "shut" {
  rate  = max(zero, 0)
  start = nothing
}

source "none" {
  every = 1
  limit = zero
  start = nothing
}

source "uneven" {
  every = 2.5
  batch = sequence([0, 4, 0], 5)
  start = nothing
}

source "poisson_stream" {
  rate  = 2
  start = nothing
}

init {
  print { text = "${now}: init" }
  schedule "second" { at = 2 }
}

event "second" {
  print { text = "${now}: init" }
}

event "arrive" {
  args = { from = origin, n = int }
  if {
    condition = now < 5
    print { text = "${now}: ${from} ${n}" }
  }
  if {
    condition = from == origin.batched && n == halt
    stop {}
  }
}

event "nothing" {}
