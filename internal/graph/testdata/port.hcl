model "port" { until = 100 }

param "berths" { default = 2 }

entity "ship" {
  attribute "size" { default = uniform_int(1, 3) }
}

state "open" { init = true }
state "fuel" { init = 10.0 }
counter "lost" {}
list "anchorage" { of = ship }
resource "berth" { count = berths }
resource "tug" { queue_limit = 4 }
resource "crane" { preempt = "resume" }
rendezvous "convoy" { size = 3 }

source "sea" {
  rate  = open ? 0.5 : 0.1
  batch = 2
  start = arrive
}

delay "roads" {
  of         = ship
  until      = open && self.size <= fuel
  then       = visit
  timeout    = 12
  on_timeout = divert
}

init {
  schedule "storm" { at = 40 }
  start "upkeep" { with = { r = crane } }
}

event "arrive" {
  if {
    condition = length(roads) > 9
    return {}
  }
  enter "roads" { entity = new(ship) }
}

event "divert" {
  args = { s = ship }
  record "lost" {}
}

event "storm" {
  set { open = false }
  cancel "calm" {}
  schedule "calm" {
    priority = uniform(0, 1)
    after    = (1 + berths) * exponential(2)
  }
  interrupt "visit" { all = true }
}

event "calm" {
  set { open = true }
  while {
    condition = length(anchorage) > 0
    let { s = pop(anchorage) }
  }
  call "divert" { with = { s = null } }
}

activity "refuel" {
  condition = fuel < 2 && tug.free > 0
  begin {
    set { fuel = 2 }
  }
  duration = 3
  end {
    set { fuel = 10 }
  }
}

process "visit" {
  args = { s = ship }
  use "b" {
    any_of  = berth
    timeout = 5
    parallel {
      branch {
        call "unload" {}
      }
      branch {
        wait "refuel" { until = fuel >= s.size }
        set { fuel = fuel - s.size }
      }
    }
    on_timeout {
      return {}
    }
  }
  wait {
    for = 1
    on_interrupt {
      wait {
        in     = anchorage
        entity = s
      }
    }
  }
  gather "convoy" {
    together {
      use "tug" {
        wait "tow" { for = 2 }
        on_full {}
      }
    }
  }
}

process "unload" {
  args = { s = ship }
  for "i" {
    in = range(s.size)
    use "crane" {
      wait { for = 1 }
      on_preempt {
        break {}
      }
    }
  }
}

process "upkeep" {
  args = { r = resource }
  while {
    condition = true
    wait { for = 20 }
    if {
      condition = open
      seize "r" { priority = 1 }
      wait { for = 1 }
      release "r" {}
    }
  }
}
