model "waiting" { until = 4 }

state "open" { init = false }
resource "desk" {}
resource "bed" { when_reduced = "resume" }

init {
  for "i" {
    in = range(3)
    start "customer" { after = i }
  }
  start "guard" {}
  start "hermit" {}
  start "sleeper" {}
}

process "customer" {
  use "desk" {
    wait { for = 3 }
  }
}

process "guard" {
  wait {
    until   = open
    timeout = 2
    on_timeout {}
  }
  set { open = desk.waiting > 5 }
  wait { until = open }
}

process "hermit" {
  wait { for = infinity }
}

process "sleeper" {
  use "bed" {
    set "bed.capacity" { to = 0 }
    wait { for = 1 }
  }
}
