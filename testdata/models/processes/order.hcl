# All four world views at one instant: grants, interrupts, delays, conditions by age, notices, activities, timeouts.
# run:
# prints: 5: holder ends
# prints: 5: granted
# prints: 5: interrupted
# prints: 5: delay
# prints: 5: older condition
# prints: 5: younger condition
# prints: 5: straight on
# prints: 5: notice
# prints: 5: activity
# prints: 5: satisfied in time
# prints: 5: older timeout
# prints: 5: younger timeout
# prints: 6: desk is free
# expect: arrivals.count = 2

model "order" {}

entity "token" {}
state "open" { init = false }
state "late" { init = false }
resource "desk" {}
delay "gate" {
  of    = token
  until = open
  then  = passes
}
source "arrivals" {
  start = impatient
  first = 1
  every = 1
  limit = 2
}

activity "sweep" {
  condition = open && !late
  begin {
    set { late = true }
    print { text = "${now}: activity" }
  }
}

init {
  start "holder" {}
  start "queuer" {}
  start "sleeper" {}
  start "younger" { after = 2 }
  start "older" { after = 1 }
  start "in_time" {}
  start "observer" {}
  enter "gate" { entity = new(token) }
}

event "notice" {
  print { text = "${now}: notice" }
}

process "holder" {
  use "desk" {
    wait { for = 5 }
    schedule "notice" {}
    set { open = true }
  }
  interrupt "sleeper" {}
  print { text = "${now}: holder ends" }
}

process "queuer" {
  use "desk" {
    print { text = "${now}: granted" }
    wait { for = 1 }
  }
}

process "sleeper" {
  wait {
    for = infinity
    on_interrupt {
      print { text = "${now}: interrupted" }
    }
  }
}

process "passes" {
  args = { t = token }
  print { text = "${now}: delay" }
  destroy "t" {}
}

process "younger" {
  wait { until = open }
  print { text = "${now}: younger condition" }
  wait { until = open }
  print { text = "${now}: straight on" }
}

process "older" {
  wait { until = open }
  print { text = "${now}: older condition" }
}

process "in_time" {
  wait {
    until   = late
    timeout = 5
    on_timeout {
      return {}
    }
  }
  print { text = "${now}: satisfied in time" }
}

process "impatient" {
  let { came = now }
  wait {
    until   = desk.waiting > 9
    timeout = 5 - now
    on_timeout {
      if {
        condition = came == 1
        print { text = "${now}: older timeout" }
      }
      else {
        print { text = "${now}: younger timeout" }
      }
    }
  }
}

process "observer" {
  wait { until = desk.free == 1 }
  print { text = "${now}: desk is free" }
}
