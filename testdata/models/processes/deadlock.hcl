# run:
# fail: deadlock: diner#1 holds fork[0] and waits for fork[1]; diner#2 holds fork[1] and waits for fork[2]; diner#3
# Nothing is left to happen, so an until does not excuse it.
# run: -until 50
# fail: deadlock
# While other things still happen, it is a warning at until, and an error when they are over.
# run: -until 50 -set busy_until=60
# warns: deadlock
# run: -set busy_until=60
# fail: deadlock
# At 5 the first timeout frees fork[0] for the third diner, and then the second diner gives up too.
# run: -set patience=4
# expect: diner.population.final = 0
# expect: diner.transit.max = 6
# expect: fork[1].timeouts = 1
# expect: fork[0].timeouts = 0
# A process that waits for what it holds itself.
# run: -set diners=1
# fail: diner#1 holds fork[0] and waits for fork[0]
# A branch holds the table, and stands still because its process has lost the crane.
# run: -set diners=0
# fail: holds table and waits for crane

model "deadlock" {}

param "diners" { default = 3 }
param "patience" { default = 0 }
param "busy_until" { default = 0 }

resource "fork" { count = 3 }
resource "crane" { preempt = "resume" }
resource "table" {}
resource "unwanted" {
  capacity  = [1, 0]
  durations = 3
}

init {
  for "i" {
    in = range(diners)
    start "diner" {}
  }
  schedule "other" { at = busy_until }
  if {
    condition = diners == 0
    start "fitter" {}
    start "boss" { after = 1 }
  }
}

event "other" {}

process "diner" {
  args = { i = int }
  use "fork[i]" {
    wait { for = 1 }
    use "fork[(i + 1) % diners]" {
      timeout = patience > 0 ? patience : infinity
      wait { for = 1 }
      on_timeout {}
    }
  }
}

process "fitter" {
  use "crane" {
    parallel {
      branch {
        parallel {
          branch {
            use "table" {
              wait { for = 5 }
            }
          }
        }
      }
    }
  }
}

process "boss" {
  use "crane" {
    priority = 1
    use "table" {}
  }
}
