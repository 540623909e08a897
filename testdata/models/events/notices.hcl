# The order of notices, what they carry, and cancelling them.
# run: -reps 2 -workers 1
# prints: pending 6 then 4 then 3 then 3
# prints: never 0
# prints: one -3
# prints: real -0.5
# prints: flag true
# prints: order 4
# prints: urgent
# prints: order 2
# prints: order 5
# prints: order 1
# prints: order 3
# prints: pair 2 1 leaves 2
# prints: pair 3 1 leaves 1
# prints: pair 3 3 leaves 0
# expect: pair.count = 3
# expect: alarm.count = 1
# expect: rang.sum = 7
# expect: bulk.count = 1000
# expect: kept.sum = 4995000
# expect: watchdog.count = 1
# expect: barked.sum = 5109
# expect: unscheduled.count = 0
# expect: ended = 5109
# run: -set mistake=1
# fail: NaN
# run: -set mistake=2
# fail: NaN
# run: -set mistake=3
# fail: NaN

model "notices" {}

param "mistake" { default = 0 }
param "high" { default = 2 }
tally "rang" {}
tally "kept" {}
tally "barked" {}
state "last_bulk" { init = -1 }
output "ended" { value = now }

init {
  for "p" {
    in = [[1, 1], [1, 2], [2, 1], [2, 2], [3, 1], [3, 3]]
    schedule "pair" {
      at   = 2
      with = { a = p[0], b = p[1] }
    }
  }
  let { all = pending(pair) }
  cancel "pair" { with = { a = 1 } }
  let { fewer = pending(pair) }
  cancel "pair" { with = { b = 2, a = 2 } }
  let { a = 3 }
  let { fewest = pending(pair) }
  cancel "pair" { with = { b = 9 } }
  print { text = "pending ${all} then ${fewer} then ${fewest} then ${pending(pair)}" }

  schedule "alarm" { after = infinity }
  schedule "alarm" { at = infinity }
  cancel "unscheduled" { with = { n = 1 } }
  print { text = "never ${pending(alarm) + pending(unscheduled)}" }
  schedule "alarm" { at = 5 }
  schedule "alarm" { at = 6 }
  cancel "alarm" {}
  schedule "alarm" { at = 7 }

  schedule "one" { with = { n = -3 } }
  schedule "real" {
    at   = -0.0
    with = { x = -0.5 }
  }
  schedule "flag" { with = { b = true } }

  for "p" {
    in = [[1, -1], [2, 0], [3, -infinity], [4, 2.5], [5, -0.0]]
    schedule "order" {
      at       = 1
      priority = p[1]
      with     = { n = round(p[0]) }
    }
  }
  schedule "urgent" { at = 1 }

  for "n" {
    in = range(10000)
    schedule "bulk" {
      at   = 10 + n / 100
      with = { digit = n % 10 }
    }
  }
  for "digit" {
    in = range(1, 10)
    cancel "bulk" { with = { digit = digit } }
  }
  schedule "feed" { at = 10 }

  let { bad = (mistake - mistake) / (mistake - mistake) }
  schedule "quiet" {
    after    = mistake == 1 ? bad : 0
    priority = mistake == 2 ? bad : 0
  }
  schedule "quiet" { at = mistake == 3 ? bad : 0 }
}

event "pair" {
  args = { a = int, b = int }
  print { text = "pair ${a} ${b} leaves ${pending(pair)}" }
}

event "alarm" {
  record "rang" { value = now }
}

event "unscheduled" { args = { n = int } }
event "quiet" {}

event "one" {
  args = { n = int }
  print { text = "one ${n}" }
}

event "real" {
  args = { x = float }
  print { text = "real ${x}" }
}

event "flag" {
  args = { b = bool }
  print { text = "flag ${b}" }
}

event "order" {
  args     = { n = int }
  priority = 9
  print { text = "order ${n}" }
}

event "urgent" {
  priority = high
  print { text = "urgent" }
}

event "bulk" {
  args = { n = int, digit = int }
  assert { condition = n > last_bulk && pending(bulk) == 999 - div(n, 10) }
  set { last_bulk = n }
  record "kept" { value = n }
}

# It runs at 10, 11, ... 109, and each time puts off a hundred far notices.
event "feed" {
  for "i" {
    in = range(100)
    cancel "watchdog" { all = true }
    schedule "watchdog" {
      after = 5000
      with  = { fed = [now] }
    }
  }
  if {
    condition = now < 109
    schedule "feed" { after = 1 }
  }
}

event "watchdog" {
  args = { fed = [float] }
  record "barked" { value = fed[0] + 5000 }
}
