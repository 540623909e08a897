# Return and break release every use that they leave, and no other.
# run: -set case=1
# prints: 1: after break 1 0 0
# prints: 3: after return 0 0 0
# expect: a.busy.area = 3
# expect: b.busy.area = 2
# expect: c.busy.area = 2
# Holds overlap, come back in parts, and pass between a process and what it calls.
# run: -set case=2
# prints: 1: 1 0 3
# prints: 2: 0 1 2
# prints: 3: 0 0 0
# Nothing leaks when a wait inside a use is interrupted, or times out.
# run: -set case=3
# expect: a.busy.area = 2
# expect: b.busy.area = 3
# expect: a.busy.final = 0
# expect: b.busy.final = 0
# Three blocked parts are freed by one release, in order, before the next event.
# run: -set case=4
# prints: 5: part 0 moves
# prints: 5: part 1 moves
# prints: 5: part 2 moves
# prints: 5: the next event
# prints: 6: part 3 moves
# expect: station[2].busy.area = 5
# run: -set case=5 -set gives=1
# fail: still holding c
# run: -set case=5 -set gives=3
# fail: holds 2 of c
# run: -set case=6
# fail: does not hold
# run: -set case=7 -set gives=1
# fail: still holding c
# run: -set case=8 -set gives=-1
# fail: capacity

model "holds" {}

param "case" { default = 1 }
param "gives" { default = 2 }

resource "a" {}
resource "b" {}
resource "c" { capacity = 3 }
resource "station" { count = 4 }

init {
  start "main" {}
}

event "poke" {
  interrupt "main" {}
}

event "mark" {
  print { text = "${now}: the next event" }
}

process "main" {
  if {
    condition = case == 1
    call "nested" {}
    print { text = "${now}: after return ${a.busy} ${b.busy} ${c.busy}" }
  }
  else {
    condition = case == 2
    seize "a" {}
    call "fetch" {}
    wait { for = 1 }
    print { text = "${now}: ${a.busy} ${b.busy} ${c.busy}" }
    seize "b" {}
    release "a" {}
    release "c" { amount = 1 }
    wait { for = 1 }
    print { text = "${now}: ${a.busy} ${b.busy} ${c.busy}" }
    release "c" {}
    release "b" {}
    wait { for = 1 }
    print { text = "${now}: ${a.busy} ${b.busy} ${c.busy}" }
  }
  else {
    condition = case == 3
    schedule "poke" { at = 2 }
    while {
      condition = true
      use "a" {
        wait {
          for = 9
          on_interrupt {
            break {}
          }
        }
      }
    }
    use "b" {
      wait {
        until   = a.busy > 0
        timeout = 3
        on_timeout {
          return {}
        }
      }
    }
  }
  else {
    condition = case == 4
    for "i" {
      in = range(4)
      start "part" {}
    }
    use "c" {
      amount = 3
      schedule "release_time" { at = 4 }
      wait { for = 5 }
    }
  }
  else {
    condition = case == 5
    seize "c" { amount = 2 }
    release "c" { amount = gives }
  }
  else {
    condition = case == 6
    release "station[gives]" {}
  }
  else {
    condition = case == 7
    parallel {
      branch {
        seize "c" { amount = 2 }
        release "c" { amount = gives }
      }
    }
  }
  else {
    set "station[0].capacity" { to = gives }
  }
}

event "release_time" {
  schedule "mark" { at = 5 }
}

process "nested" {
  use "a" {
    while {
      condition = true
      use "b" {
        use "c" {
          wait { for = 1 }
          break {}
        }
      }
    }
    print { text = "${now}: after break ${a.busy} ${b.busy} ${c.busy}" }
    wait { for = 1 }
    use "b" {
      use "c" {
        wait { for = 1 }
        for "i" {
          in = range(5)
          if {
            condition = i == 2
            return {}
          }
        }
      }
    }
    wait { for = 100 }
  }
}

process "fetch" {
  seize "c" {}
  seize "c" { amount = 2 }
}

process "part" {
  args = { i = int }
  seize "station[i]" {}
  use "c" {
    release "station[i]" {}
    print { text = "${now}: part ${i} moves" }
    wait { for = 1 }
  }
}
