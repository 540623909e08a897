# Resources and rendezvous that no process uses still keep their statistics.
# run: -until 10
# expect: seen.final = 2
# expect: desk.utilization = 0
# expect: spare.wait.count = 0
# expect: meeting.count = 0

model "no_processes" {}

resource "desk" {
  capacity  = [1, 2]
  durations = 5
}
resource "spare" {}
rendezvous "meeting" { size = 2 }
state "seen" { init = 0 }

init {
  schedule "look" { at = 5 }
}

event "look" {
  set { seen = desk.capacity }
}
