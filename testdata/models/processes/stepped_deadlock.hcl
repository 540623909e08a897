# A deadlock is reported at the step at which it came about.
# run:
# fail: at time 1, in

model "stepped_deadlock" {
  time_step = 1
  until     = 3
}

resource "tool" { count = 2 }

init {
  start "worker" { with = { i = 0 } }
  start "worker" { with = { i = 1 } }
}

process "worker" {
  args = { i = int }
  use "tool[i]" {
    wait { for = 1 }
    use "tool[1 - i]" {}
  }
}
