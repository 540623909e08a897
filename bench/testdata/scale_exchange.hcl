# Calls wait for both their lines and a link; most of them are waiting at any time. Each call is one turn.

model "exchange" {}

param "size" { default = 1000 }
entity "call" {
  attribute "from" { default = uniform_int(0, size - 1) }
  attribute "to" { default = uniform_int(0, size - 1) }
}
counter "turns" {}
state "links" { init = 0 }

state "engaged" {
  count = size
  init  = false
}

delay "held" {
  of    = call
  until = !engaged[self.from] && !engaged[self.to] && links < 0.4 * size
  then  = connect
}

init {
  for "i" {
    in = range(3 * size)
    enter "held" { entity = new(call) }
  }
}

event "connect" {
  args = { c = call }
  set "engaged[c.from]" { to = true }
  set "engaged[c.to]" { to = true }
  set { links = links + 1 }
  schedule "hang_up" { after = exponential(0.4 * size) }
}

event "hang_up" {
  args = { c = call }
  record "turns" {}
  set "engaged[c.from]" { to = false }
  set "engaged[c.to]" { to = false }
  set { links = links - 1 }
  destroy "c" {}
  enter "held" { entity = new(call) }
}
