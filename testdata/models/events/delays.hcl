# Each delay's condition reads a different kind of thing, and must be looked at again when that changes.
# run: -reps 2 -workers 1
# prints: 1: 3 passes
# prints: 2: 1 passes
# prints: 2: 2 passes
# prints: 3: 4 passes
# prints: 4: 5 passes
# prints: 5: 7 passes
# prints: 6: 6 passes
# prints: 7: 8 passes
# prints: 8: 9 passes
# prints: 9: 10 passes
# prints: 10: 11 passes
# prints: 11: 13 gives up
# prints: 12: 12 passes
# prints: 12: 14 gives up
# prints: 12: 15 gives up
# prints: 14: 18 passes
# expect: sized.wait.sum = 5
# expect: sized.length.area = 5
# expect: gates[1].wait.mean = 5
# expect: patient.timeouts = 3
# expect: patient.wait.count = 2
# expect: patient.wait.sum = 25
# expect: patient.length.final = 1
# expect: straight.wait.max = 0
# expect: straight.length.max = 0
# expect: ended = 14
# run: -set mistake=1
# fail: negative
# run: -set mistake=2 -max-steps 1000
# fail: instant

model "delays" {}

param "mistake" { default = 0 }

entity "guest" {
  attribute "need" { default = 0 }
  attribute "ready" { default = false }
  attribute "patience" { default = infinity }
}

state "supply" { init = 0 }
state "lights" { init = [false, false] }
state "served" { type = guest }

state "open" {
  count = 2
  init  = false
}

list "crowd" { of = guest }
counter "bell" {}

function "is_open" {
  args  = { i = int }
  value = open[i]
}

delay "sized" {
  of    = guest
  until = self.need <= supply
  then  = pass
}

delay "flagged" {
  of    = guest
  until = self.ready
  then  = pass
}

delay "lit" {
  of    = guest
  until = anytrue(lights)
  then  = pass
}

delay "gates" {
  of    = guest
  count = 2
  until = is_open(index)
  then  = pass
}

delay "crossed" {
  of    = guest
  count = 2
  until = !open[1 - index] && supply > 5
  then  = pass
}

delay "quiet" {
  of    = guest
  until = pending(alarm) == 0
  then  = pass
}

delay "rung" {
  of    = guest
  until = stat.bell.count > 0
  then  = pass
}

delay "crowded" {
  of    = guest
  until = sum(crowd[*].need) > 0
  then  = pass
}

delay "patient" {
  of         = guest
  until      = self == served
  then       = pass
  timeout    = self.patience
  on_timeout = give_up
}

delay "straight" {
  of    = guest
  until = true
  then  = again
}

output "ended" { value = now }

init {
  for "need" {
    in = [3, 2, 1]
    enter "sized" { entity = new(guest, { need = need }) }
  }
  enter "flagged" { entity = new(guest) }
  enter "lit" { entity = new(guest) }
  enter "gates[0]" { entity = new(guest) }
  enter "gates[1]" { entity = new(guest) }
  enter "crossed[0]" { entity = new(guest) }
  schedule "alarm" { at = 100 }
  enter "quiet" { entity = new(guest) }
  enter "rung" { entity = new(guest) }
  enter "crowded" { entity = new(guest) }
  for "patience" {
    in = [12, 11, 12, 12, 50, mistake == 1 ? -mistake : infinity]
    enter "patient" { entity = new(guest, { patience = patience }) }
  }
  for "step" {
    in = range(1, 15)
    schedule "change" { at = step }
  }
}

event "change" {
  args = { step = int }
  if {
    condition = step <= 2
    set { supply = 2 * step - 1 }
  }
  else {
    condition = step == 3
    set "first(flagged).ready" { to = true }
  }
  else {
    condition = step == 4
    set "lights[1]" { to = true }
  }
  else {
    condition = step <= 6
    set "open[6 - step]" { to = true }
    set { supply = 6 }
  }
  else {
    condition = step == 7
    set "open[1]" { to = false }
  }
  else {
    condition = step == 8
    cancel "alarm" {}
  }
  else {
    condition = step == 9
    record "bell" {}
    enter "crowd" { entity = first(crowded) }
  }
  else {
    condition = step == 10
    set "crowd[0].need" { to = 1 }
  }
  else {
    condition = step == 12
    set { served = first(patient) }
  }
  else {
    condition = step == 13
    leave "patient" { entity = first(patient) }
  }
  else {
    condition = step == 14
    enter "straight" { entity = new(guest) }
  }
}

event "pass" {
  args = { g = guest }
  print { text = "${now}: ${g.id} passes" }
}

event "give_up" {
  args = { g = guest }
  print { text = "${now}: ${g.id} gives up" }
}

event "again" {
  args = { g = guest }
  call "pass" {}
  if {
    condition = mistake == 2
    enter "straight" { entity = g }
  }
}

event "alarm" {}
