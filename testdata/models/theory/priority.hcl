# Two classes, each with rate 0.3 and work uniform on 0 to 2. Each adds R = 0.3 * E[S^2] / 2 = 0.2 of residual work.
# Without preemption (Cobham), they stay 1 + 2R/0.7 and 1 + 2R/(0.7 * 0.4).
# run:
# expect: stay[1].mean = 1.571429 +- 0.022
# expect: stay[0].mean = 2.428571 +- 0.098
# With preemption and resumed work, they stay 1 + R/0.7 and 1/0.7 + 2R/(0.7 * 0.4).
# run: -set preempts=true
# expect: stay[1].mean = 1.285714 +- 0.015
# expect: stay[0].mean = 2.857143 +- 0.11

model "priority" {
  until        = 20000
  warmup       = 200
  replications = 16
}

param "preempts" { default = false }

resource "polite" {}
resource "abrupt" { preempt = "resume" }
tally "stay" { count = 2 }
source "arrivals" {
  start = customer
  rate  = 0.6
}

process "customer" {
  let {
    class = uniform_int(0, 1)
    came  = now
    desk  = preempts ? abrupt : polite
  }
  use "desk" {
    priority = class
    wait { for = uniform(0, 2) }
  }
  record "stay[class]" { value = now - came }
}
