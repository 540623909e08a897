# Four machines that run for 4 and are mended in 1, by one repairer. p(n down) is in proportion to
# 4!/(4 - n)! / 4^n: 32, 32, 24, 12 and 3 over 103. The repairer is busy 71/103 of the time,
# the mean queue is (24 + 2 * 12 + 3 * 3)/103, and the mean wait is the one over the other.
# run:
# expect: repairer.utilization = 0.689320 +- 0.0071
# expect: repairer.queue.mean = 0.553398 +- 0.014
# expect: repairer.wait.mean = 0.802817 +- 0.023

model "finite_population" {
  until        = 20000
  warmup       = 100
  replications = 16
}

resource "repairer" {}

init {
  for "i" {
    in = range(4)
    start "machine" {}
  }
}

process "machine" {
  while {
    condition = true
    wait { for = exponential(4) }
    use "repairer" {
      wait { for = exponential(1) }
    }
  }
}
