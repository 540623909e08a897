# Each turn, one of the crowd gives up somewhere in the queue, and joins it again.
model "crowd_timeout" {}

param "crowd" { default = 1000 }

resource "desk" {}

init {
  start "blocker" {}
  for "i" {
    in = range(crowd)
    start "member" {}
  }
}

process "blocker" {
  use "desk" {
    wait { for = infinity }
  }
}

process "member" {
  while {
    condition = true
    use "desk" {
      priority = uniform(0, 1)
      timeout  = exponential(crowd)
      on_timeout {}
    }
  }
}
