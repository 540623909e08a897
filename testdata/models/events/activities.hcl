# Conditional activities begin after the instant's notices and before its timeouts, in the order declared.
# run: -reps 2 -workers 1
# prints: 1: arrival 1
# prints: 1: arrival 2
# prints: 1: arrival 3
# prints: 1: arrival 4
# prints: 1: fast takes 1
# prints: 1: slow takes 2
# prints: 3: fast ends 1 begun at 1 with [9, 1]
# prints: 3: fast takes 3
# prints: 3: 4 gives up
# prints: 5: fast ends 3 begun at 3 with [9, 3]
# prints: 5: idle
# expect: fast.count = 2
# expect: slow.count = 1
# expect: rest.count = 1
# expect: skip.count = 1
# expect: job.transit.sum = 9
# expect: ended = 5
# run: -set mistake=1
# fail: negative
# run: -set mistake=2 -max-steps 1000
# fail: instant
# run: -set mistake=3
# fail: nobody waits past 2

model "activities" {}

param "mistake" { default = 0 }
entity "job" {}
state "fast_free" { init = true }
state "slow_free" { init = true }
state "rested" { init = false }
state "skipped" { init = false }

delay "line" {
  of         = job
  timeout    = 2
  on_timeout = give_up
}

source "door" {
  first = 1
  every = 0
  limit = 4
  start = arrive
}

activity "work" {
  args     = { hours = int }
  duration = mistake == 1 ? -hours : hours
}

activity "fast" {
  condition = fast_free && length(line) > 0
  begin {
    let {
      j     = pop(line)
      began = now
      notes = [0, j.id]
      hours = 1
    }
    set {
      fast_free = false
      hours     = 2
    }
    print { text = "${now}: fast takes ${j.id}" }
  }
  duration = work(hours)
  end {
    set "notes[0]" { to = 9 }
    print { text = "${now}: fast ends ${j.id} begun at ${began} with ${notes}" }
    set { fast_free = true }
    destroy "j" {}
  }
}

activity "slow" {
  condition = slow_free && length(line) > 0
  begin {
    let { j = pop(line) }
    set { slow_free = false }
    print { text = "${now}: slow takes ${j.id}" }
  }
  duration = 3
  end {
    set { slow_free = true }
    destroy "j" {}
  }
}

activity "rest" {
  condition = !rested && stat.job.transit.count == 3
  begin {
    set { rested = mistake != 2 }
    print { text = "${now}: idle" }
  }
}

activity "skip" {
  condition = !skipped
  begin {
    set { skipped = true }
    if {
      condition = skipped
      return {}
    }
  }
  duration = 100
  end {}
}

invariant "short" {
  description = "nobody waits past 2"
  condition   = length(line) <= (mistake == 3 ? 1 : 2)
}

output "ended" { value = now }

event "arrive" {
  let { j = new(job) }
  print { text = "${now}: arrival ${j.id}" }
  enter "line" { entity = j }
}

event "give_up" {
  args = { j = job }
  print { text = "${now}: ${j.id} gives up" }
}
