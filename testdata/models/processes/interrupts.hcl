# Only those that match are interrupted, by the arguments that they started with.
# run: -set case=1
# prints: 3: 101 had 7 left
# prints: 10: 102 slept
# expect: sleeper.transit.sum = 13
# All go on in the order they began, after the routine that interrupts and before the next event.
# run: -set case=2
# prints: 3: interrupted
# prints: 3: 101 had 7 left
# prints: 3: 102 had 7 left
# prints: 3: the next event
# expect: finish = 3
# It reaches waits of every kind in calls and branches, but none without a handler.
# run: -set case=3
# prints: 3: 107 had 7 left
# prints: 3: condition had 5 left
# prints: 3: list had infinity left
# prints: 6: deaf slept
# expect: lounge.length.area = 3
# expect: lounge.timeouts = 0
# The notice of a wait that was cut short does not end a later wait.
# run: -set case=4
# expect: napper.transit.max = 23

model "interrupts" {}

param "case" { default = 1 }

entity "guest" {}
delay "lounge" { of = guest }
output "finish" { value = now }

init {
  schedule "alarm" { at = 3 }
  schedule "mark" { at = 3 }
  if {
    condition = case <= 2
    start "sleeper" { with = { n = 1 } }
    start "sleeper" { with = { n = 2 } }
  }
  else {
    condition = case == 3
    start "family" {}
  }
  else {
    start "napper" {}
  }
}

event "mark" {
  print { text = "${now}: the next event" }
}

event "alarm" {
  if {
    condition = case == 1
    interrupt "sleeper" { with = { n = 102 } }
    interrupt "sleeper" { with = { n = 1 } }
    interrupt "sleeper" { with = { n = 1 } }
  }
  else {
    condition = case == 2
    interrupt "sleeper" { all = true }
  }
  interrupt "family" {}
  interrupt "napper" {}
  print { text = "${now}: interrupted" }
}

process "sleeper" {
  args = { n = int }
  set { n = n + 100 }
  wait {
    for = 10
    on_interrupt {
      print { text = "${now}: ${n} had ${remaining} left" }
      return {}
    }
  }
  print { text = "${now}: ${n} slept" }
}

process "family" {
  parallel {
    branch {
      call "sleeper" { with = { n = 7 } }
    }
    branch {
      wait {
        until   = length(lounge) > 5
        timeout = 8
        on_timeout {}
        on_interrupt {
          print { text = "${now}: condition had ${remaining} left" }
        }
      }
    }
    branch {
      wait {
        in     = lounge
        entity = new(guest)
        on_interrupt {
          print { text = "${now}: list had ${remaining} left" }
        }
      }
    }
    branch {
      wait { for = 6 }
      print { text = "${now}: deaf slept" }
    }
  }
}

process "napper" {
  wait {
    for = 10
    on_interrupt {}
  }
  wait { for = 20 }
}
