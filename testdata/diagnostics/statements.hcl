model "statements" {}

entity "customer" {}
state "n" { init = 0 }
tally "waits" {}
list "line" { of = customer }

init {
  n = 1
  shedule "arrival" {}
  schedule "visit" {}
  start "arrival" {}
  call "visit" {}
  schedule "arrival" {
    after = 1
    at    = 2
  }
  schedule "leaving" { with = { x = new(customer) } }
  let { c = 3 }
  schedule "leaving" {}
  cancel "leaving" {}
  interrupt "arrival" {}
  enter "line" {}
  rerank "line" { entity = first(line) }
  record "waits" {}
  else {}
  if {}
  else if { condition = true }
  break {}
  on_timeout {}
  state "inner" { init = 0 }
  lett { y = 1 }
  print { text = "${y} and ${z}" }
  set "n[" { to = 1 }
  stop "now" {}
}

event "arrival" {}
event "leaving" {
  args     = { c = customer }
  priority = c.id
}
process "visit" {}
