model "crowd_queued" { until = 2 }

resource "desk" {}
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
  use "desk" {
    priority = kind
    timeout  = uniform(10, 20)
    wait { for = 10 }
    on_timeout {}
  }
  record "result" { value = now - came + size * kind }
}
