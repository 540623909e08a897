# Each turn, the start of one of the crowd is cancelled, and planned again.
model "crowd_cancel" {}

param "crowd" { default = 1000 }

source "turns" {
  start = put_off
  every = 1
}

init {
  for "i" {
    in = range(crowd)
    start "member" { after = uniform(1e12, 2e12) }
  }
}

event "put_off" {
  let { i = uniform_int(0, crowd - 1) }
  cancel "member" { with = { i = i } }
  start "member" { after = uniform(1e12, 2e12) }
}

process "member" {
  args = { i = int }
  wait { for = i }
}
