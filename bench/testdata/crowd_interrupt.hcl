# Each turn, one of the crowd is interrupted, and goes back to sleep.
model "crowd_interrupt" {}

param "crowd" { default = 1000 }

source "turns" {
  start = disturb
  every = 1
}

init {
  for "i" {
    in = range(crowd)
    start "member" {}
  }
}

event "disturb" {
  interrupt "member" { with = { i = uniform_int(0, crowd - 1) } }
}

process "member" {
  args = { i = int }
  while {
    condition = true
    wait {
      for = uniform(1e12, 2e12)
      on_interrupt {}
    }
  }
}
