# M/M/2/5 with load 2: p(n) is in proportion to 1, 2, 2, 2, 2, 2. So 2/11 are refused, the mean queue
# is (1 + 2 + 3) * 2/11, and by Little's law the mean wait is that over 2 * 9/11.
# run:
# expect: refused_share = 0.181818 +- 0.0071
# expect: servers.queue.mean = 1.090909 +- 0.03
# expect: servers.wait.mean = 0.666667 +- 0.02
# expect: servers.utilization = 0.818182 +- 0.0066

model "mmck" {
  until        = 10000
  warmup       = 100
  replications = 16
}

resource "servers" {
  capacity    = 2
  queue_limit = 3
}
source "arrivals" {
  start = customer
  rate  = 2
}
output "refused_share" { value = stat.servers.refused / stat.arrivals.count }

process "customer" {
  use "servers" {
    wait { for = exponential(1) }
    on_full {}
  }
}
