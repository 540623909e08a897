# Every statistic, in the results and in expressions, with and without a warm-up.
# x is 1 until time 2, 3 until 6, and 0 until 8, and passes through 9 at 2. Boxes stay from 0 to 2 and from 0 to 6.
# run: -reps 3 -workers 1
# prints: x 1.75 14 0 3 0 0.175
# prints: times 3 16 2 8
# prints: wait 2 8 4 2 6 0
# prints: levels 1 2 8 0.25 2
# prints: cells 2 2 0 4 and 0 1 0 2
# expect: x.sd = 1.299038105676658
# expect: x.occupancy = 0.175
# expect: on.mean = 0.5
# expect: line.wait.sd = 2.8284271247461903
# expect: box.transit.mean = 4
# expect: box.population.mean = 1
# expect: unseen.mean = null
# expect: unseen.min = null
# expect: unseen.count = 0
# expect: close.sd = 1
# expect: flags.mean = 0.6666666666666666
# expect: change.count = 3
# expect: money.count = 1.5
# expect: x_time.under = 2
# expect: x_time[0] = 2
# expect: x_time.over = 4
# expect: times_seen[0] = 1
# expect: times_seen.over = 2
# expect: waits[1] = 1
# expect: waits[3] = 1
# expect: lengths[0] = 2
# expect: lengths[1] = 4
# expect: lengths[2] = 2
# expect: crowd[2] = 2
# expect: stays.over = 1
# expect: second[0] = 8
# expect: tenths[3] = 1
# expect: median_x = 1 +- 0.02
# expect: top_x = 3 +- 0.05
# expect: median_length = 1 +- 0.02
# expect: p90 = 900 +- 15
# expect: longest_wait = 6 +- 0.1
# expect: no_quantile = null
# expect: doubled = 2 +- 0.04
# run: -warmup 2
# expect: x.mean = 2
# expect: x.min = 0
# expect: x.max = 3
# expect: change.count = 3
# expect: line.wait.sum = 8
# expect: line.length.max = 1
# expect: close.count = 0
# expect: x_time[0] = 0
# expect: x_time.over = 4
# expect: lengths[2] = 0
# expect: tenths[3] = 0
# expect: median_x = 3 +- 0.05
# expect: p90 = null
# run: -warmup 7
# expect: x.max = 0
# expect: change.count = 1
# expect: money.count = 0.5
# expect: box.transit.count = 0
# expect: x_time.under = 1
# expect: second[0] = 1
# run: -until 0
# expect: x.mean = null
# expect: x.max = 1
# expect: x.area = 0
# run: -set share=2
# fail: quantile
# run: -set bins=0
# fail: bins

model "statistics" { until = 8 }

param "share" { default = 0.9 }
param "bins" { default = 2 }
entity "box" {}

state "x" {
  init     = 1
  capacity = 10
}

state "on" { init = false }

state "pair" {
  count = 2
  init  = 5 * index
}

delay "line" {
  of       = box
  capacity = 4
}

tally "times" {}
tally "unseen" {}
tally "close" {}
tally "flags" {}
tally "many" { count = 2 }
counter "money" {}

histogram "x_time" {
  of    = stat.x
  lower = 1
  width = 1
  bins  = bins
}

histogram "times_seen" {
  of    = stat.times
  lower = 2
  width = 2
  bins  = 2
}

histogram "waits" {
  of    = stat.line.wait
  lower = 0
  width = 2
  bins  = 4
}

histogram "lengths" {
  of    = stat.line.length
  lower = 0
  width = 1
  bins  = 3
}

histogram "crowd" {
  of    = stat.box.population
  lower = 0
  width = 1
  bins  = 3
}

histogram "stays" {
  of    = stat.box.transit
  lower = 0
  width = 3
  bins  = 2
}

histogram "second" {
  of    = stat.pair[1]
  lower = 5
  width = 1
  bins  = 1
}

histogram "tenths" {
  of    = stat.many[0]
  lower = 0
  width = 0.1
  bins  = 5
}

output "median_x" { value = quantile(stat.x, 0.4) }
output "top_x" { value = quantile(stat.x, 0.9) }
output "median_length" { value = quantile(stat.line.length, 0.5) }
output "p90" { value = quantile(stat.many[bins - 1], share) }
output "longest_wait" { value = quantile(stat.line.wait, 1) }
output "no_quantile" { value = quantile(stat.unseen, 0.5) }
output "doubled" { value = 2 * stat.median_x }

init {
  enter "line" { entity = new(box) }
  enter "line" { entity = new(box) }
  for "n" {
    in = range(1, 4)
    record "close" { value = 1e9 + n }
    record "flags" { value = n > 1 }
  }
  record "many[0]" { value = 0.3 }
  for "n" {
    in = range(1000)
    record "many[1]" { value = n }
  }
  for "t" {
    in = [2, 6, 8]
    schedule "change" { at = t }
  }
}

event "change" {
  record "times" { value = now }
  record "money" { value = 0.5 }
  set { x = 9 }
  set {
    x  = now == 2 ? 3 : 0
    on = x > 0
  }
  if {
    condition = now < 8
    destroy "pop(line)" {}
    return {}
  }
  print { text = "x ${stat.x.mean} ${stat.x.area} ${stat.x.min} ${stat.x.max} ${stat.x.final} ${stat.x.occupancy}" }
  print { text = "times ${stat.times.count} ${stat.times.sum} ${stat.times.min} ${stat.times.max}" }
  print { text = "wait ${stat.line.wait.count} ${stat.line.wait.sum} ${stat.line.wait.mean} ${stat.line.wait.min} ${stat.line.wait.max} ${stat.line.timeouts}" }
  print { text = "levels ${stat.line.length.mean} ${stat.box.population.max} ${stat.box.transit.sum} ${stat.line.length.occupancy} ${1 / stat.on.mean}" }
  print { text = "cells ${stat.x_time.under} ${stat.x_time[0]} ${stat.x_time[bins - 1]} ${stat.x_time.over} and ${stat.times_seen.under} ${stat.times_seen[0]} ${stat.times_seen[1]} ${stat.times_seen.over}" }
}
