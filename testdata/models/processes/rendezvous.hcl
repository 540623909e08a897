# The last of three with one key runs together, and then all go on in the order they came.
# run: -set comers=[[0,1,99],[1,2,4],[2,1,99],[3,1,99],[4,1,99]]
# prints: 3: 3 leads
# prints: 5: 0 goes on
# prints: 5: 2 goes on
# prints: 5: 3 goes on
# prints: 5: 1 timed out
# expect: batch.count = 1
# expect: batch.wait.sum = 4
# expect: batch.timeouts = 2
# One who has left does not count, and a group that is whole at the instant of a timeout forms.
# run: -set comers=[[0,-1,1],[2,-1,2],[3,-1,99],[4,-1,99]]
# prints: 1: 0 timed out
# prints: 4: 3 leads
# prints: 6: 1 goes on
# expect: batch.length.area = 4
# A group that is half formed at the end is forgotten.
# run: -set comers=[[0,1,99],[1,1,99]] -until 5 -reps 3 -workers 1
# expect: batch.count = 0
# expect: batch.length.final = 2
# A match takes the oldest of each side.
# run: -set comers=[[0,1,0],[1,1,0],[2,2,1],[3,1,1],[4,2,0]] -set matches=true
# prints: 3: 0 goes on
# prints: 3: 3 goes on
# prints: 4: 2 goes on
# prints: 4: 4 goes on
# expect: pair[1].length.final = 1
# expect: pair[0].count = 0

model "rendezvous" {}

# arrival, key, and patience or side
param "comers" { default = [[0, 1, 99]] }
param "matches" { default = false }

rendezvous "batch" { size = 3 }
rendezvous "pair" {
  count = 2
  sides = ["frame", "wheels"]
}
resource "oven" {}

init {
  for "i" {
    in = range(length(comers))
    start "comer" { at = comers[i][0] }
  }
}

process "comer" {
  args = { i = int }
  if {
    condition = !matches
    gather "batch" {
      key     = comers[i][1]
      timeout = comers[i][2]
      together {
        print { text = "${now}: ${i} leads" }
        use "oven" {
          wait { for = 2 }
        }
      }
      on_timeout {
        print { text = "${now}: ${i} timed out" }
        return {}
      }
    }
  }
  else {
    condition = comers[i][2] == 0
    match "pair[1]" {
      side = "frame"
      key  = comers[i][1]
    }
  }
  else {
    match "pair[1]" {
      side = "wheels"
      key  = comers[i][1]
    }
  }
  print { text = "${now}: ${i} goes on" }
}
