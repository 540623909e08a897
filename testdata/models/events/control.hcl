# Choices, loops, scopes, calls and the ways out of them.
# run:
# prints: sizes [small, middle, large]
# prints: pairs 6
# prints: scopes 1 [0, 10, 20]
# prints: counted 5
# prints: left at 3
# prints: second init
# prints: text 100% "quoted" back\slash `tick` é
# expect: total.final = 5050
# expect: add.count = 101
# expect: even.count = 4
# expect: odd.count = 4
# expect: spin.count = 1000001
# expect: after_stop.count = 0
# expect: stopped.final = 1
# expect: ended = 2
# run: -set mistake=1
# fail: assertion failed: depth 3 of [1.5]
# run: -set mistake=2
# fail: recursion
# run: -set mistake=3 -max-steps 1000
# fail: instant

model "control" { until = 10 }

param "mistake" { default = 0 }
enum "size" { values = ["small", "middle", "large"] }
state "total" { init = 0 }
state "stopped" { init = false }
state "sizes" { init = [size.large, size.large, size.small] }
output "ended" { value = now }

init {
  for "i" {
    in = range(3)
    if {
      condition = i == 0
      set "sizes[i]" { to = size.small }
    }
    else {
      condition = i == 1
      set "sizes[i]" { to = size.middle }
    }
    else {
      set "sizes[i]" { to = size.large }
    }
  }
  print { text = "sizes ${sizes}" }

  let { pairs = 0 }
  for "i" {
    in = range(1, 4)
    for "j" {
      in = range(9)
      if {
        condition = j == i
        break {}
      }
      set { pairs = pairs + 1 }
    }
  }
  print { text = "pairs ${pairs}" }

  let {
    x      = 1
    unused = 2
    tens   = [0, 0, 0]
  }
  for "i" {
    in = range(3)
    let { x = i }
    set { i = i * 10 }
    set "tens[x]" { to = i }
  }
  for "ignored" {
    in = tens
    set { ignored = 1 }
    set { unused = 3 }
  }
  print { text = "scopes ${x} ${tens}" }

  let { end = 5 }
  set { x = 0 }
  for "i" {
    in = range(end)
    set {
      end = end + 1
      x   = x + 1
    }
  }
  print { text = "counted ${x}" }

  call "search" {}
  call "add" { with = { n = 100 } }
  call "even" { with = { n = 7 } }
  schedule "spin" {
    at   = 1
    with = { left = 1000000 }
  }
  schedule "finish" { at = 2 }
  schedule "after_stop" { at = 2 }
  return {}
}

init {
  print { text = "second init" }
  print { text = "text 100% \"quoted\" back\\slash `tick` é" }
  assert {
    condition = mistake != 1
    message   = "depth ${1 + 2} of ${[1.5]}"
  }
  if {
    condition = mistake == 2
    call "add" { with = { n = -1 } }
  }
  if {
    condition = mistake == 3
    while { condition = true }
  }
}

event "search" {
  let { n = 0 }
  while {
    condition = true
    set { n = n + 1 }
    if {
      condition = n == 3
      print { text = "left at ${n}" }
      return {}
      break {}
    }
  }
  print { text = "never" }
}

event "add" {
  args = { n = int }
  if {
    condition = n == 0
    return {}
  }
  call "add" { with = { n = n - 1 } }
  set { total = total + n }
}

event "even" {
  args = { n = int }
  if {
    condition = n > 0
    set { n = n - 1 }
    call "odd" {}
  }
}

event "odd" {
  args = { n = int }
  if {
    condition = n == 0
    return {}
  }
  else {
    call "even" { with = { n = n - 1 } }
  }
}

event "spin" {
  args = { left = int }
  if {
    condition = left > 0
    schedule "spin" { with = { left = left - 1 } }
  }
}

event "finish" {
  call "halt" {}
  set { stopped = true }
}

event "halt" {
  stop {}
}

event "after_stop" {}
