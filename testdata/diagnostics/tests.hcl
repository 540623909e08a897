model "m" {
  until  = 100
  warmup = 10
}

param "servers" {
  default = 2
  min     = 1
}
scenario "busy" { servers = 1 }
resource "desk" { count = 2 }
output "mean_wait" { value = stat.desk[0].wait.mean }
output "calm" { value = mean_wait < 1 }

test "servers" {
  scenario     = busy
  replications = 5
  expect "calm" { equals = true }
  expect "calm" { min = 0.5 }
  expect "desk[1].wait.mean" { equals = null }
  expect "mean_wait" { covers = 1 / 3 }
}

test "servers" { fails = "" }
test " " { fails = "x" }
test { fails = "x" }
test "nothing" { until = 5 }
test "a param out of place" { servers = 3 }
expect "calm" { equals = true }

test "settings" {
  params     = { server = 2, servers = 2.5 }
  scenario   = bussy
  inputs     = { desk = "a.csv" }
  reps       = 3
  seed       = -1
  until      = servers * 10
  confidence = 95
  fails      = "x"
  expect "calm" { equals = true }
}

test "names" {
  params = { servers = 0 }
  expect "mean_wiat" { equals = 1 }
  expect "desk[0].wait.avg" { equals = 1 }
  expect "desk[0].wait" { equals = 1 }
  expect "desk.wait.mean" { equals = 1 }
  expect "desk[2].wait.mean" { equals = 1 }
  expect "desk[servers].wait.mean" { equals = 1 }
  expect "desk[*].wait.mean" { equals = 1 }
  expect "stat.mean_wait" { equals = 1 }
  expect "mean_wait * 2" { equals = 1 }
  expect { equals = 1 }
  assert { condition = calm }
}

test "claims" {
  expect "mean_wait" {}
  expect "mean_wait" { value = 1 }
  expect "mean_wait" { equals = true }
  expect "mean_wait" { equals = "1" }
  expect "mean_wait" { max = infinity }
  expect "mean_wait" { within = 1 }
  expect "mean_wait" { covers = 1 }
  expect "mean_wait" {
    min = 2
    max = 1
  }
  expect "mean_wait" {
    equals = null
    within = 1
  }
  expect "mean_wait" {
    equals = 1
    within = -1
    max    = 2
  }
}
