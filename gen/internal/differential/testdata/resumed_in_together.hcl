model "random" {
  until    = 20
  sampling = "inverse"
}
param "p" { default = 2 }
enum "mood" { values = ["calm", "busy", "odd"] }
entity "job" {
  attribute "a" { default = uniform_int(0, 2) }
}
state "fuel" { init = 120 }
state "n" { init = 0 }
state "flag" { init = false }
state "x" { init = 0.5 }
state "m" { init = mood.calm }
state "row" { init = [0, 1, 2] }
state "cell" {
  count = p + 1
  init  = index
}
function "same" {
  args  = { xs = [int] }
  value = xs
}
state "grid" { init = [[0, 0, 0], row] }
rendezvous "pairs" {
  count = 2
  size  = 2
}
resource "r0" {
  count     = 2
  capacity  = [2, 0, 1]
  durations = 2
}
resource "r1" {
  count = 2
}
resource "r2" {
}
delay "q0" {
  of         = job
  until      = ((p > self.a || p >= self.a) || (self.a >= self.id || n <= p))
  then       = released
  timeout    = 0.5 * (n % 4)
  on_timeout = p0
}
delay "q1" {
  of         = job
  until      = 2 == self.a
  then       = p0
  timeout    = 0.5 * (length(q0) % 4)
  on_timeout = p0
}
event "e0" {
  args = { k = int, c = job }
}
event "e1" {
  args = { k = int }
}
process "p0" {
  args = { c = job }
  use "r0[1]" {
    timeout = 3
    on_timeout {
    }
    on_full {
    }
    wait {
      for = 1
    }
  }
  let { v3 = floor(sum(q0[*].a) * -1) % 5 }
  gather "pairs[sum(q0[*].a) % 2]" {
    timeout = 0
    on_timeout {
    }
    together {
      if {
        condition = alltrue([for v5_at, v5 in same(row) : v5 > v5_at - (length(q0) > 0 ? pop(q0).id : new(job).id)])
        if {
          condition = fuel > 0
          set { fuel = fuel - 1 }
          wait {
            in     = q0
            entity = new(job)
          }
        }
      }
    }
  }
}
source "s1" {
  start = p0
  with  = { c = new(job), }
  every = 1
}
event "released" {
  args = { c = job }
}
event "show" {
  args = { tag = int, detail = float }
}
