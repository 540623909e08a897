# run: -set case=1
# prints: 1: one
# prints: 1: two
# prints: 4: many 3
# prints: 8: many 4
# prints: 8: inner 0 0
# prints: 9: inner 1 0
# prints: 10: inner 1 1
# prints: 12: x is 7, then 2.5
# prints: 12: sum 6
# Recursion keeps a frame for each call.
# run: -set case=2
# prints: 6: back in 1
# prints: 6: back in 3
# expect: countdown.population.max = 3
# expect: deep.population.max = 50000
# expect: main.transit.max = 50006
# Branches start in order, share locals, and a return ends only its own branch.
# run: -set case=3
# prints: 0: first
# prints: 0: second
# prints: 2: saw 11
# prints: 5: joined with 111
# prints: 5: empty branches
# expect: main.transit.max = 11
# Loops that turn a million times without waiting, each in its own way.
# run: -set case=4
# expect: turns.final = 4000000
# expect: main.transit.max = 0
# A handler may wait, and may leave the loop around it.
# run: -set case=5
# prints: 15: gave up after 3
# Code after an endless loop never runs.
# run: -set case=6 -until 10
# expect: turns.final = 10
# run: -set case=7 -max-steps 1000
# fail: endless loop
# run: -set case=8 -max-steps 1000
# fail: endless loop
# run: -set case=8 -max-steps 1001
# fail: endless loop
# run: -set case=9
# fail: endless recursion
# A loop sees its list, array or family as it was at the start.
# run: -set case=10
# prints: 2: items 3
# prints: 5: elements 6
# prints: 7: members 2

model "control_flow" {}

param "case" { default = 1 }

entity "item" {}
list "shelf" { of = item }
state "turns" { init = 0 }
state "level" {
  count = 2
  init  = 1
}
resource "desk" {}

init {
  start "main" {}
}

process "main" {
  if {
    condition = case == 1
    call "shapes" {}
  }
  else {
    condition = case == 2
    call "countdown" { with = { n = 3 } }
    call "deep" { with = { n = 50000 } }
  }
  else {
    condition = case == 3
    call "branches" {}
  }
  else {
    condition = case == 4
    call "spins" {}
  }
  else {
    condition = case == 5
    let { tries = 0 }
    while {
      condition = true
      wait {
        until   = turns < 0
        timeout = 2
        on_timeout {
          use "desk" {
            wait { for = 3 }
          }
          set { tries = tries + 1 }
          if {
            condition = tries == 3
            break {}
          }
        }
      }
    }
    print { text = "${now}: gave up after ${tries}" }
  }
  else {
    condition = case == 6
    while {
      condition = true
      wait { for = 1 }
      set { turns = turns + 1 }
    }
    let { never = 1 }
    wait { for = never }
  }
  else {
    condition = case == 7
    while {
      condition = true
      set { turns = turns + 1 }
    }
    let { never = 1 }
    wait { until = turns == never }
  }
  else {
    condition = case == 8
    while {
      condition = true
      wait { for = turns }
    }
  }
  else {
    condition = case == 9
    call "bottomless" {}
  }
  else {
    call "snapshots" {}
  }
}

process "shapes" {
  for "i" {
    in = range(1, 9)
    if {
      condition = i == 1
      wait { for = 1 }
      print { text = "${now}: one" }
    }
    else {
      condition = i == 2
      print { text = "${now}: two" }
    }
    else {
      condition = i == 5
      break {}
    }
    else {
      wait { for = i }
      print { text = "${now}: many ${i}" }
    }
  }
  for "i" {
    in = range(2)
    for "j" {
      in = range(9)
      if {
        condition = j > i
        break {}
      }
      print { text = "${now}: inner ${i} ${j}" }
      wait { for = 1 }
    }
  }
  if {
    condition = now > 0
    let { x = 7 }
    wait { for = 1 }
    set { turns = x }
  }
  let {
    x     = 2.5
    total = 0
  }
  wait { for = 0 }
  print { text = "${now}: x is ${turns}, then ${x}" }
  for "i" {
    in = range(4)
    let { fresh = 0 }
    wait { for = 0 }
    set {
      fresh = fresh + i
      total = total + fresh
    }
  }
  print { text = "${now}: sum ${total}" }
}

process "countdown" {
  args = { n = int }
  if {
    condition = n == 0
    return {}
  }
  wait { for = n }
  call "countdown" { with = { n = n - 1 } }
  print { text = "${now}: back in ${n}" }
}

process "deep" {
  args = { n = int }
  if {
    condition = n > 0
    wait { for = 1 }
    call "deep" { with = { n = n - 1 } }
  }
}

process "bottomless" {
  if {
    condition = turns == 0
    call "bottomless" {}
  }
}

process "branches" {
  let { shared = 0 }
  parallel {
    branch {
      print { text = "${now}: first" }
      wait { until = shared > 10 }
      print { text = "${now}: saw ${shared}" }
      return {}
    }
    branch {
      print { text = "${now}: second" }
      parallel {
        branch {
          wait { for = 1 }
          set { shared = shared + 1 }
        }
        branch {
          wait { for = 2 }
          set { shared = shared + 10 }
        }
      }
      wait { for = 3 }
      set { shared = shared + 100 }
    }
  }
  print { text = "${now}: joined with ${shared}" }
  parallel {
    branch {}
    branch {}
  }
  print { text = "${now}: empty branches" }
  for "i" {
    in = range(1, 4)
    parallel {
      branch {
        wait { for = i }
      }
      branch {
        wait { for = 1 }
      }
    }
  }
}

process "tick" {
  set { turns = turns + 1 }
}

process "spins" {
  for "i" {
    in = range(1000000)
    wait { until = turns >= 0 }
    set { turns = turns + 1 }
  }
  for "i" {
    in = range(1000000)
    use "desk" {
      set { turns = turns + 1 }
    }
  }
  for "i" {
    in = range(1000000)
    call "tick" {}
  }
  for "i" {
    in = range(500000)
    parallel {
      branch {
        call "tick" {}
      }
      branch {
        call "tick" {}
      }
    }
  }
}

process "snapshots" {
  enter "shelf" { entity = new(item) }
  enter "shelf" { entity = new(item) }
  let {
    total   = 0
    numbers = [1, 2, 3]
  }
  for "x" {
    in = shelf
    wait { for = 1 }
    enter "shelf" { entity = new(item) }
    set { total = total + x.id }
  }
  print { text = "${now}: items ${total}" }
  set { total = 0 }
  for "x" {
    in = numbers
    set "numbers[2]" { to = 100 }
    wait { for = 1 }
    set { total = total + x }
  }
  print { text = "${now}: elements ${total}" }
  set { total = 0 }
  for "x" {
    in = level
    set "level[1]" { to = 100 }
    wait { for = 1 }
    set { total = total + x }
  }
  print { text = "${now}: members ${total}" }
}
