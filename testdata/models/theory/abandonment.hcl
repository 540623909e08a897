# Erlang's A. When patience has the mean of the work, all who are present leave at one rate, so their number is
# Poisson with mean 2. With two servers the mean queue is E[max(N - 2, 0)] = 4/e^2, and half of that share gives up.
# run:
# expect: caller.population.mean = 2 +- 0.019
# expect: agents.queue.mean = 0.541341 +- 0.012
# expect: lost_share = 0.270671 +- 0.0045

model "abandonment" {
  until        = 10000
  warmup       = 100
  replications = 16
}

resource "agents" { capacity = 2 }
source "calls" {
  start = caller
  rate  = 2
}
output "lost_share" { value = stat.agents.timeouts / stat.calls.count }

process "caller" {
  use "agents" {
    timeout = exponential(1)
    wait { for = exponential(1) }
    on_timeout {}
  }
}
