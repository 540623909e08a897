model "waits" {}

rendezvous "batch" { size = 3 }
rendezvous "pair" { sides = ["frame", "wheels"] }
rendezvous "vague" {}

process "part" {
  wait {}
  wait { until = 5 }
  wait { after = 5 }
  wait {
    for   = 1
    until = true
  }
  wait {
    until      = false
    timeout    = 1
    on_timeout = part
  }
  wait {
    for = remaining
    print { text = "done" }
  }
  gather "batch" { key = 1 }
  gather "batch" {
    together {
      return {}
    }
  }
  gather "pair" {}
  match "pair" { side = "wheel" }
  match "pair" {
    side = "frame"
    key  = 0.5
  }
  while {
    condition = true
    parallel {
      branch {
        break {}
      }
      wait { for = 1 }
    }
  }
}
