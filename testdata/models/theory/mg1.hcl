# Pollaczek and Khinchine: the mean wait is rate * E[S^2] / (2 (1 - load)), in any order that ignores
# the work. For S uniform on 0 to 2 and a rate of 0.6, that is 0.6 * 4/3 / 0.8 = 1.
# run:
# expect: first_come.wait.mean = 1 +- 0.042
# expect: last_come.wait.mean = 1 +- 0.045
# expect: any_order.wait.mean = 1 +- 0.046

model "mg1" {
  until        = 20000
  warmup       = 200
  replications = 16
}

resource "first_come" {}
resource "last_come" { order = "lifo" }
resource "any_order" { order = "random" }
source "plain" {
  start = customer
  rate  = 0.6
}
source "others" {
  start = visitor
  rate  = 1.2
}

process "customer" {
  use "first_come" {
    wait { for = uniform(0, 2) }
  }
}

process "visitor" {
  let { desk = bernoulli(0.5) ? last_come : any_order }
  use "desk" {
    wait { for = uniform(0, 2) }
  }
}
