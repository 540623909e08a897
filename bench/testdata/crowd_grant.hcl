# Each turn, one of the crowd is granted the desk, and then queues again at a random priority.
model "crowd_grant" {}

param "crowd" { default = 1000 }

resource "desk" {}

init {
  for "i" {
    in = range(crowd)
    start "member" {}
  }
}

process "member" {
  while {
    condition = true
    use "desk" {
      priority = uniform(0, crowd) - now
      wait { for = 1 }
    }
  }
}
