# Evicted from the crane from 2 to 8 while queued for the oven, it keeps its place, is granted the oven at 5, and stands still.
# run: -set case=1
# prints: 8: has both
# prints: 9: late has the oven
# expect: oven.busy.area = 10
# A holder that cuts its own capacity runs on to its next wait, and is evicted there.
# run: -set case=2
# prints: 1: still running
# prints: 8: cutter done
# expect: crane.utilization = 1
# Giving up abandons calls, branches and inner uses, and frees what they hold or wait for.
# run: -set case=3
# prints: 2: gave up
# prints: 2: late has the oven
# prints: 3: went on
# expect: crane.preempted = 1
# expect: oven.busy.area = 3
# expect: oven.queue.area = 2
# expect: bench.length.area = 2
# expect: errand.population.final = 0
# expect: errand.transit.sum = 2
# expect: errand_alone.population.final = 0
# Every branch stands still with its process, and a condition is not acted on meanwhile.
# run: -set case=4
# prints: 8: saw the flag
# prints: 9: short branch
# prints: 11: long branch
# An interrupt that comes during an eviction is handled when the units are back.
# run: -set case=5
# prints: 8: interrupted with 3 left
# No process evicts itself.
# run: -set case=6
# prints: 4: could not evict itself
# expect: crane.preempted = 0
# Evicted from two resources, it has the rest of its work to do once it has both.
# run: -set case=7
# prints: 13: both done

model "eviction" {}

param "case" { default = 1 }

entity "part" {}
list "bench" { of = part }
state "flag" { init = false }
resource "crane" {
  preempt      = "resume"
  when_reduced = "resume"
}
resource "oven" { preempt = "resume" }

init {
  if {
    condition = case == 1
    start "hog" { with = { r = oven, rank = 0, work = 5 } }
    start "carrier" {}
    start "late" { after = 1 }
  }
  else {
    condition = case == 2
    start "cutter" {}
    schedule "mend" { at = 5 }
  }
  else {
    condition = case == 3
    start "quitter" {}
    start "late" { after = 1 }
  }
  else {
    condition = case == 4
    start "splitter" {}
    schedule "signal" { at = 3 }
  }
  else {
    condition = case == 5
    start "sleeper" {}
    schedule "signal" { at = 3 }
  }
  else {
    condition = case == 6
    start "greedy" {}
  }
  else {
    start "double" {}
    start "hog" {
      at   = 4
      with = { r = oven, rank = 1, work = 6 }
    }
  }
  if {
    condition = case != 2 && case != 6
    start "hog" {
      at   = 2
      with = { r = crane, rank = 1, work = 6 }
    }
  }
}

event "mend" {
  set "crane.capacity" { to = 1 }
}

event "signal" {
  set { flag = true }
  interrupt "sleeper" {}
}

process "hog" {
  args = { r = resource, rank = int, work = float }
  use "r" {
    priority = rank
    wait { for = work }
  }
}

process "late" {
  use "oven" {
    print { text = "${now}: late has the oven" }
    wait { for = 1 }
  }
}

process "carrier" {
  use "crane" {
    use "oven" {
      print { text = "${now}: has both" }
      wait { for = 1 }
    }
  }
}

process "cutter" {
  use "crane" {
    wait { for = 1 }
    set "crane.capacity" { to = 0 }
    print { text = "${now}: still running" }
    wait { for = 3 }
  }
  print { text = "${now}: cutter done" }
}

process "errand" {
  use "oven" {
    wait { for = 50 }
  }
  assert { condition = now < 0 }
}

process "quitter" {
  use "crane" {
    parallel {
      branch {
        call "errand" {}
      }
      branch {
        wait { for = 1 }
        wait { until = flag }
      }
      branch {
        wait {
          in     = bench
          entity = new(part)
        }
      }
      branch {
        parallel {
          branch {
            wait { for = 1 }
            call "idle" {}
          }
          branch {
            call "errand_later" {}
          }
        }
      }
    }
    on_preempt {
      print { text = "${now}: gave up" }
      wait { for = 1 }
    }
  }
  print { text = "${now}: went on" }
}

process "idle" {
  use "oven" {}
}

process "errand_later" {
  call "errand_alone" {}
}

process "errand_alone" {
  wait { for = 70 }
  assert { condition = now < 0 }
}

process "splitter" {
  use "crane" {
    parallel {
      branch {
        wait { for = 3 }
        print { text = "${now}: short branch" }
      }
      branch {
        wait { for = 5 }
        print { text = "${now}: long branch" }
      }
      branch {
        wait { until = flag }
        print { text = "${now}: saw the flag" }
      }
    }
  }
}

process "sleeper" {
  use "crane" {
    wait {
      for = 5
      on_interrupt {
        print { text = "${now}: interrupted with ${remaining} left" }
      }
    }
  }
}

process "greedy" {
  use "crane" {
    use "crane" {
      priority = 9
      timeout  = 4
      on_timeout {
        print { text = "${now}: could not evict itself" }
      }
    }
  }
}

process "double" {
  use "crane" {
    use "oven" {
      wait { for = 5 }
    }
  }
  print { text = "${now}: both done" }
}
