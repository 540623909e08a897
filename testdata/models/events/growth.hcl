# Entities are made in the middle of statements that change others, while their pool grows many times.
# run: -reps 2 -workers 1
# expect: linked = 1000
# expect: noted = 1000
# expect: ranked = 1000
# expect: timed = 1000
# expect: aimed = 1000
# expect: sum_of_ids = 500500

model "growth" { until = 0 }

entity "link" {
  attribute "next" { type = link }
}

entity "note" {
  attribute "marks" { default = [0] }
}

entity "rival" {}
entity "waiter" {}

entity "arrow" {
  attribute "hit" { default = false }
}

entity "pair" {
  attribute "other" { type = pair }
}

state "links" { type = [link] }
state "notes" { type = [note] }
state "rivals" { type = [rival] }
state "waiters" { type = [waiter] }
state "arrows" { type = [arrow] }
state "pairs" { type = [pair] }

list "ladder" {
  of   = rival
  rank = sum([for i in range(9) : new(rival).id])
}

delay "room" {
  of         = waiter
  timeout    = sum([for i in range(9) : new(waiter).id])
  on_timeout = late
}

output "linked" { value = length([for l in links : l if l.next != null]) }
output "noted" { value = length([for n in notes : n if n.marks[0] > 0]) }
output "ranked" { value = length([for r in rivals : r if contains(ladder, r)]) }
output "timed" { value = length([for w in waiters : w if contains(room, w)]) }
output "aimed" { value = length([for a in arrows : a if a.hit]) }
output "sum_of_ids" { value = sum([for p in pairs : div(p.other.id + 1, 2)]) }

init {
  set {
    links   = [for i in range(1000) : new(link)]
    notes   = [for i in range(1000) : new(note)]
    rivals  = [for i in range(1000) : new(rival)]
    waiters = [for i in range(1000) : new(waiter)]
    arrows  = [for i in range(1000) : new(arrow)]
    pairs   = [for i in range(1000) : new(pair, { other = new(pair) })]
  }
  for "i" {
    in = range(1000)
    set "links[i].next" { to = new(link) }
    set "notes[i].marks[0]" { to = new(note).id }
    enter "ladder" { entity = rivals[i] }
    enter "room" { entity = waiters[i] }
    set "arrows[i].hit" { to = new(arrow) != new(arrow) }
  }
}

event "late" { args = { w = waiter } }
