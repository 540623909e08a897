# Jobs come to station 0 at rate 1, and go on to 1 or 2 alike. Station 1 sends 40% back, so the flows are
# 1.25, 0.625 and 0.625, and the loads 0.5, 0.625 and 0.25. Each station is then an M/M/1 with a mean
# queue of load^2/(1 - load), and by Little's law a job stays the sum of load/(1 - load): 1 + 5/3 + 1/3.
# run:
# expect: station[0].queue.mean = 0.5 +- 0.011
# expect: station[1].queue.mean = 1.041667 +- 0.059
# expect: station[2].queue.mean = 0.083333 +- 0.0055
# expect: job.transit.mean = 3 +- 0.063

model "jackson" {
  until        = 20000
  warmup       = 200
  replications = 16
}

constants { work = [0.4, 1, 0.4] }
resource "station" { count = 3 }
source "arrivals" {
  start = job
  rate  = 1
}

process "visit" {
  args = { i = int }
  use "station[i]" {
    wait { for = exponential(work[i]) }
  }
}

process "job" {
  while {
    condition = true
    call "visit" { with = { i = 0 } }
    let { next = uniform_int(1, 2) }
    call "visit" { with = { i = next } }
    if {
      condition = next == 2 || bernoulli(0.6)
      break {}
    }
  }
}
