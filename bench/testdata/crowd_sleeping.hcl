model "crowd_sleeping" { until = 2 }

source "arrivals" {
  start = member
  every = 1e-6
  limit = 1000000
}
tally "result" {}

process "member" {
  let {
    came = now
    size = uniform(0, 1)
    kind = uniform_int(1, 5)
  }
  wait { for = uniform(10, 20) }
  record "result" { value = now - came + size * kind }
}
