# Higher priority first, then the order of arrival.
# run: -set jobs=[[0,1,0,4,99],[1,1,0,1,99],[2,1,5,1,99],[3,1,0,1,99],[3,1,5,1,99]] -set units=1
# prints: 4: 2 served
# prints: 5: 4 served
# prints: 6: 1 served
# prints: 7: 3 served
# expect: fifo.wait.sum = 13
# expect: fifo.queue.area = 13
# expect: fifo.queue.max = 4
# run: -set jobs=[[0,1,0,4,99],[1,1,0,1,99],[2,1,5,1,99],[3,1,0,1,99],[3,1,5,1,99]] -set units=1 -set which=1
# prints: 4: 4 served
# prints: 5: 2 served
# prints: 6: 3 served
# prints: 7: 1 served
# Nobody overtakes the head, but a request that would be the head and fits does not wait.
# run: -set jobs=[[0,2,0,10,99],[1,3,0,1,99],[2,1,0,1,99],[3,1,1,1,99]]
# prints: 3: 3 served
# prints: 10: 1 served
# prints: 11: 2 served
# When the head gives up, those behind it move at once.
# run: -set jobs=[[0,1,0,10,99],[1,3,0,1,4],[2,1,0,1,99],[3,1,0,1,99]]
# prints: 5: 1 timed out
# prints: 5: 2 served
# prints: 5: 3 served
# expect: fifo.timeouts = 1
# expect: fifo.wait.count = 3
# expect: fifo.busy.area = 12
# expect: fifo.busy.final = 0
# A grant wins over a timeout of the same instant, even after work that takes no time.
# run: -set jobs=[[0,1,0,5,99],[1,1,0,0,4],[2,1,0,1,3],[3,1,0,1,2],[9,1,0,1,0]] -set units=1
# prints: 5: 1 served
# prints: 5: 2 served
# prints: 5: 3 timed out
# prints: 9: 4 served
# expect: fifo.timeouts = 1
# expect: job.population.final = 0
# The limit counts requests, and priority does not get past it.
# run: -set jobs=[[0,1,0,5,99],[1,1,0,1,2],[2,1,9,1,99],[4,1,0,1,99]] -set units=1 -set which=2
# prints: 2: 2 refused
# prints: 3: 1 timed out
# prints: 5: 3 served
# expect: short.refused = 1
# run: -set jobs=[[0,1000,0,5,0],[1,500,0,1,0]] -set which=3
# expect: endless.busy.max = 1500
# expect: endless.wait.max = 0
# expect: endless.utilization = null
# Work that is unfinished at the end counts as busy.
# run: -set jobs=[[2,2,0,100,99],[6,2,0,1,99]] -until 10
# expect: fifo.busy.area = 16
# expect: fifo.utilization = 0.5333333333
# expect: fifo.queue.final = 1
# expect: job.transit.mean = null
# Each replication starts empty, though the one before ended with holders, a queue and timeouts.
# run: -set jobs=[[2,2,0,100,99],[6,2,1,1,5],[7,2,0,1,1]] -until 10 -reps 3 -workers 1
# expect: fifo.busy.area = 16
# expect: fifo.queue.area = 5
# expect: fifo.timeouts = 1
# expect: job.population.final = 2
# run: -set jobs=[[0,4,0,1,99]]
# fail: can never fit
# run: -set jobs=[[0,0,0,1,99]]
# fail: amount
# run: -set jobs=[[0,1,0,-1,99]]
# fail: -1
# run: -set jobs=[[0,1,0,1,-2]]
# fail: -2

model "queues" {}

# arrival, amount, priority, work, patience
param "jobs" { default = [[0, 1, 0, 1, 99]] }
param "units" { default = 3 }
param "which" { default = 0 }

resource "fifo" { capacity = units }
resource "lifo" {
  capacity = units
  order    = "lifo"
}
resource "short" {
  capacity    = units
  queue_limit = 1
}
resource "endless" { capacity = infinity }

init {
  for "i" {
    in = range(length(jobs))
    start "job" { at = jobs[i][0] }
  }
}

process "job" {
  args = { i = int }
  let { desk = [fifo, lifo, short, endless][which] }
  use "desk" {
    amount   = jobs[i][1]
    priority = jobs[i][2]
    timeout  = jobs[i][4]
    print { text = "${now}: ${i} served" }
    wait { for = jobs[i][3] }
    on_timeout {
      print { text = "${now}: ${i} timed out" }
    }
    on_full {
      print { text = "${now}: ${i} refused" }
    }
  }
}
