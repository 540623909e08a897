# With a time_step, things happen at the next multiple of it, and conditions may read the clock.
# run: -reps 2 -workers 1
# prints: 0.3: note 2
# prints: 0.3: note 1
# prints: 0.3: note 3
# prints: 0.4: note 4
# prints: 0.5: gives up
# prints: 0.7: ripe
# prints: 0.8: area reached
# prints: 0.9: time spent
# prints: 1: note 5
# expect: ended = 1.05
# expect: note.count = 5
# expect: shelf.wait.sum = 0.7
# run: -set step=0.25 -until 2
# prints: 0.25: note 2
# prints: 0.5: note 1
# prints: 0.5: gives up
# prints: 0.75: ripe
# prints: 1: note 5
# prints: 1.25: note 6
# expect: ended = 2
# run: -until infinity
# expect: ended = 1.1
# run: -warmup 0.55 -until 0.75
# expect: note.count = 0
# expect: shelf.length.area = 0.15
# run: -set step=0
# fail: time_step

model "time_step" {
  time_step = step
  until     = 1.05
}

param "step" { default = 0.1 }
entity "fruit" {}
state "one" { init = 1 }

histogram "spent" {
  of    = stat.one
  lower = 1
  width = 1
  bins  = 1
}

delay "shelf" {
  of    = fruit
  until = now - self.created >= 0.65
  then  = ripe
}

delay "meter" {
  of    = fruit
  until = stat.one.area > 0.76
  then  = reached
}

delay "timer" {
  of    = fruit
  until = stat.spent[0] > 0.86
  then  = timed
}

delay "bin" {
  of         = fruit
  timeout    = 0.41
  on_timeout = give_up
}

output "ended" { value = now }

init {
  for "p" {
    in = [[1, 0.28], [2, 0.21], [3, 0.1 + 0.2], [4, 0.300001], [5, 1], [6, 1.01]]
    schedule "note" {
      at   = p[1]
      with = { n = round(p[0]) }
    }
  }
  enter "shelf" { entity = new(fruit) }
  enter "meter" { entity = new(fruit) }
  enter "timer" { entity = new(fruit) }
  enter "bin" { entity = new(fruit) }
}

event "note" {
  args = { n = int }
  print { text = "${now}: note ${n}" }
}

event "ripe" {
  args = { f = fruit }
  print { text = "${now}: ripe" }
}

event "reached" {
  args = { f = fruit }
  print { text = "${now}: area reached" }
}

event "timed" {
  args = { f = fruit }
  print { text = "${now}: time spent" }
}

event "give_up" {
  args = { f = fruit }
  print { text = "${now}: gives up" }
}
