# More calls than the agents can answer, so many callers give up. Each call is one turn.

model "call_centre" {}

param "size" { default = 1000 }
resource "agents" { capacity = size }
counter "turns" {}

source "calls" {
  rate  = 1
  start = caller
}

process "caller" {
  record "turns" {}
  use "agents" {
    timeout = exponential(size)
    wait { for = exponential(1.2 * size) }
    on_timeout {}
  }
}
