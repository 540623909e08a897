# Every wait ends at the next whole step: work at 2 and 4, patience at 3, the shift at 5, the condition at 7.
# run:
# prints: 2: 0 done
# prints: 3: 2 timed out
# prints: 4: 1 done
# prints: 5: the gate is open
# prints: 7: past 6.5
# expect: desk.busy.area = 4
# expect: finish = 7

model "time_step" { time_step = 1 }

resource "desk" {}
resource "gate" {
  capacity  = [0, 1]
  durations = 4.5
}
output "finish" { value = now }

init {
  for "i" {
    in = range(3)
    start "job" {}
  }
  start "watcher" {}
}

process "job" {
  args = { i = int }
  use "desk" {
    timeout = 2.5
    wait { for = 1.25 }
    print { text = "${now}: ${i} done" }
    on_timeout {
      print { text = "${now}: ${i} timed out" }
    }
  }
}

process "watcher" {
  use "gate" {
    print { text = "${now}: the gate is open" }
  }
  wait { until = now > 6.5 }
  print { text = "${now}: past 6.5" }
}
