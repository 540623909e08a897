# Draws of every type of value, from a generator that is not the default.
# run: -reps 4
# expect: moods.mean = 0.75 +- 0.01
# expect: rows.mean = 2 +- 0.02
# expect: changing.mean = 0.5 +- 0.01
# expect: picked.mean = 1.5 +- 0.01
# expect: hits[1].count = 10000 +- 200
# expect: same.mean = 0.5 +- 0.01
# expect: gaps.mean = 2 +- 0.04
# run: -set weights=[0,1]
# expect: moods.min = 1
# run: -set weights=[0,0]
# fail: weights
# run: -set weights=[1]
# fail: weights
# run: -set mean=-1
# fail: exponential
# run: -set mistake=1
# fail: run out
# run: -set mistake=2
# fail: empirical

model "draws" {
  generator = "mrg32k3a"
  sampling  = "inverse"
}

param "weights" { default = [1, 3] }
param "mean" { default = 2 }
param "mistake" { default = 0 }
enum "mood" { values = ["sad", "glad"] }
entity "ball" {}
list "urn" { of = ball }
counter "hits" { count = 2 }
tally "moods" {}
tally "rows" {}
tally "changing" {}
tally "picked" {}
tally "same" {}
tally "gaps" {}

function "coin" {
  args  = { odds = [float] }
  value = discrete([0, 1], odds)
}

init {
  enter "urn" { entity = new(ball) }
  enter "urn" { entity = new(ball) }
  for "i" {
    in = range(20000)
    record "moods" { value = discrete([mood.sad, mood.glad], weights) == mood.glad }
    record "rows" { value = length(empirical([[1], [1, 2, 3]])) }
    record "changing" { value = coin([i % 2, 1 - i % 2]) }
    record "picked" { value = empirical(urn).id }
    record "empirical(hits)" {}
    # Two places that draw alike have different streams.
    record "same" { value = bernoulli(0.5) == bernoulli(0.5) }
    record "gaps" { value = exponential(mean) }
  }
  let {
    data = [for i in range(mistake == 1 ? 3 : 2) : sequence([true, false])]
    one  = empirical(range(mistake == 2 ? 0 : 1))
  }
}
