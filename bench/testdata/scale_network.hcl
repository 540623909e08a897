# Jobs wander among stations that are a family of delays. Each service is one turn.

model "network" {}

param "size" { default = 1000 }
entity "job" {
  attribute "station" { type = int }
}
counter "turns" {}

state "busy" {
  count = size
  init  = false
}

delay "queue" {
  count = size
  of    = job
  until = !busy[index]
  then  = serve
}

init {
  for "i" {
    in = range(4 * size)
    call "route" { with = { j = new(job) } }
  }
}

event "route" {
  args = { j = job }
  set "j.station" { to = uniform_int(0, size - 1) }
  enter "queue[j.station]" { entity = j }
}

event "serve" {
  args = { j = job }
  set "busy[j.station]" { to = true }
  schedule "done" { after = exponential(0.8 * size) }
}

event "done" {
  args = { j = job }
  record "turns" {}
  set "busy[j.station]" { to = false }
  call "route" {}
}
