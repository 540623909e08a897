# Four jobs of 4 come at 0, 1, 2 and 3, and wait 0, 3, 6 and 9.
# run: -until 20
# expect: desk.wait.mean = 4.5
# expect: desk.queue.area = 18
# expect: desk.utilization = 0.8
# expect: job.transit.sum = 34
# expect: job.population.area = 34
# expect: waits[0] = 2
# expect: waits[1] = 2
# expect: lengths[0] = 9
# expect: lengths[1] = 5
# expect: lengths[2] = 5
# expect: lengths.over = 1
# expect: working[0] = 4
# expect: working[1] = 16
# expect: longest_wait = 9 +- 0.1
# expect: usual_busy = 1 +- 0.02
# After a warm-up of 8 the waits that end then or later count whole.
# run: -until 20 -warmup 8 -reps 3 -workers 1
# expect: desk.wait.count = 2
# expect: desk.wait.mean = 7.5
# expect: desk.queue.max = 1
# expect: desk.utilization = 0.6666666667
# expect: job.transit.count = 3
# expect: waits[0] = 0
# expect: lengths[0] = 8
# expect: lengths[1] = 4
# expect: working[1] = 8
# expect: shortest_wait = 6 +- 0.1
# A breakdown from 2 to 12 lets the first job finish. Only its overtime is added to what was offered.
# run: -until 20 -set breaks=true
# expect: desk.busy.area = 12
# expect: desk.utilization = 1
# run: -until 20 -warmup 6 -set breaks=true -reps 2 -workers 1
# expect: desk.busy.area = 8
# expect: desk.utilization = 1

model "statistics" {}

param "breaks" { default = false }

resource "desk" {}
source "jobs" {
  start = job
  first = 0
  every = 1
  limit = 4
}
histogram "waits" {
  of    = stat.desk.wait
  lower = 0
  width = 5
  bins  = 2
}
histogram "lengths" {
  of    = stat.desk.queue
  lower = 0
  width = 1
  bins  = 3
}
histogram "working" {
  of    = stat.desk.busy
  lower = 0
  width = 1
  bins  = 2
}
output "longest_wait" { value = quantile(stat.desk.wait, 1) }
output "shortest_wait" { value = quantile(stat.desk.wait, 0) }
output "usual_busy" { value = quantile(stat.desk.busy, 0.5) }

init {
  if {
    condition = breaks
    start "breakdown" { at = 2 }
  }
}

process "job" {
  use "desk" {
    wait { for = 4 }
  }
}

process "breakdown" {
  set "desk.capacity" { to = 0 }
  wait { for = 10 }
  set "desk.capacity" { to = 1 }
}
