# M/M/3 with load a = 2. Erlang's C is (a^3/3!)/(1 - 2/3) over that plus 1 + a + a^2/2, or 4/9.
# The mean wait is C/(3 - a), the mean queue a times that, and P(wait > t) = C exp(-t).
# run:
# expect: servers.wait.mean = 0.444444 +- 0.021
# expect: servers.queue.mean = 0.888889 +- 0.042
# expect: servers.utilization = 0.666667 +- 0.0049
# expect: wait_90 = 1.491655 +- 0.064

model "mmc" {
  until        = 20000
  warmup       = 200
  replications = 16
}

resource "servers" { capacity = 3 }
source "arrivals" {
  start = customer
  rate  = 2
}
output "wait_90" { value = quantile(stat.servers.wait, 0.9) }

process "customer" {
  use "servers" {
    wait { for = exponential(1) }
  }
}
