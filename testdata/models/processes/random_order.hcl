# Of three who wait, each is as likely as the others to be next, but priority still comes first.
# A place has a deviation of 0.82, so 4,000 replications give a standard error of 0.013.
# run: -reps 4000
# expect: place[1].final = 3 +- 0.06
# expect: place[2].final = 3 +- 0.06
# expect: place[3].final = 3 +- 0.06
# expect: place[4].final = 1

model "random_order" {}

resource "desk" { order = "random" }
state "place" {
  count = 5
  init  = 0.0
}

init {
  for "i" {
    in = range(5)
    start "job" {}
  }
}

process "job" {
  args = { i = int }
  use "desk" {
    priority = i == 4 ? 1 : 0
    set "place[i]" { to = now }
    wait { for = 1 }
  }
}
