# Two servers for 4, then one for 4. Work that has begun finishes, and the overtime counts as offered.
# run: -set jobs=[[0,6],[1,6],[2,1]] -until 16
# expect: ended[2].final = 8
# expect: finishing.busy.area = 13
# expect: finishing.utilization = 0.5
# A job that comes, or whose turn comes, as the shift closes does not start.
# run: -set jobs=[[0,4],[0,9],[1,1],[4,1]]
# expect: ended[0].final = 4
# expect: ended[2].final = 9
# expect: ended[3].final = 10
# The latest granted is evicted, and resumes or restarts.
# run: -set jobs=[[0,7],[1,4]] -set which=1
# expect: ended[0].final = 7
# expect: ended[1].final = 8
# expect: resuming.preempted = 1
# run: -set jobs=[[0,7],[1,4]] -set which=2
# expect: ended[1].final = 11
# Work that ends with the shift makes the room, so nobody is evicted.
# run: -set jobs=[[0,4],[1,6]] -set which=2
# expect: ended[1].final = 7
# expect: restarting.preempted = 0
# Shifts that nobody waits for do not keep a run going.
# expect: finish = 7
# A process that follows the shifts, and waits for nothing else, sees as many as it asks for.
# run: -set follows=5
# expect: follower.transit.max = 40
# Two rotas, of 7 and of 8, are first open together at 55.
# run: -set overlaps=true
# expect: overlap.transit.max = 55

model "shifts" {}

# arrival, work
param "jobs" { default = [[0, 1]] }
param "which" { default = 0 }
param "follows" { default = 0 }
param "overlaps" { default = false }

resource "finishing" {
  capacity  = [2, 1]
  durations = 4
}
resource "resuming" {
  capacity     = [2, 1]
  durations    = 4
  when_reduced = "resume"
}
resource "restarting" {
  capacity     = [2, 1]
  durations    = [4, 4]
  when_reduced = "restart"
}
resource "gate" {
  count     = 2
  capacity  = [0, 1]
  durations = [6 + index, 1]
}
state "ended" {
  count = length(jobs)
  init  = -1.0
}
output "finish" { value = now }

init {
  for "i" {
    in = range(length(jobs))
    start "job" { at = jobs[i][0] }
  }
  start "follower" {}
  if {
    condition = overlaps
    start "overlap" {}
  }
}

process "job" {
  args = { i = int }
  let { desk = [finishing, resuming, restarting][which] }
  use "desk" {
    wait { for = jobs[i][1] }
  }
  set "ended[i]" { to = now }
}

process "follower" {
  for "day" {
    in = range(follows)
    wait { until = finishing.capacity == 1 }
    wait { until = finishing.capacity == 2 }
  }
}

process "overlap" {
  wait { until = gate[0].free > 0 && gate[1].free > 0 }
}
