# Jobs of three priorities fetch a tool and then a machine, where urgent ones evict others. Each operation is one turn.

model "job_shop" {}

param "size" { default = 1000 }
counter "turns" {}

resource "machine" {
  count   = size
  preempt = "resume"
}

state "tools" {
  count = size
  init  = 2
}

init {
  for "i" {
    in = range(3 * size)
    start "job" {}
  }
}

process "job" {
  while {
    condition = true
    let { tool = uniform_int(0, size - 1) }
    wait { until = tools[tool] > 0 }
    set "tools[tool]" { to = tools[tool] - 1 }
    use "machine[uniform_int(0, size - 1)]" {
      priority = uniform_int(0, 2)
      wait { for = exponential(0.6 * size) }
    }
    set "tools[tool]" { to = tools[tool] + 1 }
    record "turns" {}
  }
}
