# The lowest priority goes first, then the latest granted, and only as many as are needed.
# run: -set jobs=[[0,1,1,10],[1,1,0,10],[2,1,0,10],[3,1,5,4]]
# expect: ended[0].final = 10
# expect: ended[1].final = 11
# expect: ended[2].final = 16
# expect: resuming.preempted = 1
# expect: resuming.wait.count = 4
# expect: resuming.wait.max = 0
# expect: resuming.queue.area = 4
# run: -set jobs=[[0,1,1,10],[1,1,0,10],[2,1,0,10],[3,1,5,4]] -set restarts=true
# expect: ended[2].final = 17
# expect: restarting.busy.area = 35
# Nobody is evicted unless that is enough. It becomes enough at 5.
# run: -set jobs=[[0,1,5,5],[0,2,0,20],[1,3,5,2]]
# expect: ended[2].final = 7
# expect: ended[1].final = 22
# expect: resuming.preempted = 1
# Equals do not evict. The evicted go to the front of their priority, past the queue's limit.
# run: -set jobs=[[0,3,0,10],[1,3,0,1],[2,3,1,3],[3,3,2,1]]
# expect: ended[3].final = 4
# expect: ended[2].final = 6
# expect: ended[0].final = 14
# expect: ended[1].final = 15
# expect: resuming.queue.max = 3
# expect: resuming.refused = 0
# Work that ends at this instant finishes, though the request comes first.
# run: -set jobs=[[0,3,0,5],[5,3,9,1]] -set restarts=true
# expect: ended[0].final = 5
# expect: ended[1].final = 6
# expect: restarting.preempted = 0
# Its units are enough, so the lower holder stays.
# run: -set jobs=[[0,1,0,9],[0,2,1,5],[5,1,9,1]] -set restarts=true
# expect: ended[0].final = 9
# expect: restarting.preempted = 0
# Two who are evicted together return in the order in which they were granted.
# run: -set jobs=[[0,1,0,10],[1,1,0,10],[1,1,7,30],[2,2,5,2],[3,1,5,30]] -set restarts=true
# expect: ended[3].final = 4
# expect: ended[0].final = 14
# expect: ended[1].final = 24

model "preemption" {}

# arrival, amount, priority, work
param "jobs" { default = [[0, 1, 0, 1]] }
param "restarts" { default = false }

resource "resuming" {
  capacity    = 3
  preempt     = "resume"
  queue_limit = 1
}
resource "restarting" {
  capacity = 3
  preempt  = "restart"
}
state "ended" {
  count = length(jobs)
  init  = -1.0
}

init {
  for "i" {
    in = range(length(jobs))
    start "job" { at = jobs[i][0] }
  }
}

process "job" {
  args = { i = int }
  let { desk = restarts ? restarting : resuming }
  use "desk" {
    amount   = jobs[i][1]
    priority = jobs[i][2]
    wait { for = jobs[i][3] }
    on_full {}
  }
  set "ended[i]" { to = now }
}
