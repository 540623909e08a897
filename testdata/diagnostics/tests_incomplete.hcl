model "m" { until = 100 }

param "servers" { type = int }
scenario "busy" { servers = 1 }
input "visits" {
  column "at" { type = float }
}

test "gives neither" { fails = "x" }

test "gives both" {
  scenario = busy
  inputs   = { visits = "monday.csv" }
  fails    = "x"
}
