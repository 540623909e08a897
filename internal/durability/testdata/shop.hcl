# version1.jsonl is a results file of this model, so neither may change.

model "shop" {
  description = "A shop with tills."
  time_unit   = "minutes"
  until       = 60
}

param "tills" { default = 2 }

resource "till" { capacity = tills }

source "door" {
  every = exponential(1)
  start = customer
}

process "customer" {
  use "till" {
    wait { for = exponential(1.5) }
  }
}

histogram "waits" {
  of    = stat.till.wait
  lower = 0
  width = 2
  bins  = 2
}

output "mean_wait" {
  description = "Minutes in line"
  value       = stat.till.wait.mean
}
