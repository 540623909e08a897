model "declarations" {}

evnt "arrival" {}
schedule "arrival" {}
state { init = 0 }
state "index" { init = 0 }
state "in line" { init = 0 }
resource "cashier" {}
process "cashier" {}

state "empty" {}
state "next" { init = null }
state "loose" { default = 1 }
state "full" {
  init     = 3
  capacity = 2
}
state "typed" { type = "int" }
state "server" { type = resource }

param "needed" {}
param "derived" { default = 2 * servers }
param "servers" {
  default = 0
  min     = 1
}

enum "status" { values = [idle, busy] }

entity "customer" {
  attribute "id" { type = int }
  attribute "items" { type = integer }
}
entity "part" { weight = 1 }

list "shelf" {
  of    = custmer
  order = "fif0"
  until = true
}
tally "waits" { count = -1 }
activity "scan" { duraton = 1 }
constants {
  soon = now + 1
  luck = uniform(0, 1)
}

# None of these uses adds an error.
init {
  schedule "arrival" { after = scan() }
  start "cashier" {}
  set { in_line = empty + loose + typed + needed }
}
