# Operands and settings are evaluated as written, and what is not needed is skipped.
# tick() gives 1, 2, 3 and so on, and each number is used once.
# run:
# prints: operands -1 [3, 4, 5] -1 8
# prints: skipped false true 9 10
# prints: nested [11, 12, 13] [14, 15, 16]
# prints: got 18 17
# prints: made 20 19 21
# prints: loop [23, 24] 22 25
# prints: crowd [4, 2, 3, 3, 2] true 1
# prints: fresh [5, 6, 6]
# prints: got 5 1
# prints: drained [7, 8] 0
# prints: turns 2
# prints: branch 30
# prints: target [0, 32] [34, 0]
# prints: member 36 0
# prints: guarded false true 0
# prints: found true false
# prints: late 37 at 38 then 39
# prints: late 42 at 41 then 40
# expect: item.population.final = 10

model "evaluation_order" {}

entity "item" {
  attribute "a" { type = int }
  attribute "rest" { default = counting ? tick() : 0 }
  attribute "b" { type = int }
}

list "line" { of = item }
state "counting" { init = true }
state "cells" { init = [0, 0] }

state "bins" {
  count = 2
  init  = 0
}

tally "seen" { count = 2 }

function "tick" { value = sequence(range(1, 100)) }

function "minus" {
  args  = { a = int, b = int }
  value = a - b
}

init {
  print { text = "operands ${tick() - tick()} ${[tick(), tick(), tick()]} ${minus(tick(), tick())} ${tick()}" }
  print { text = "skipped ${!counting && tick() > 0} ${counting || sum([tick()]) > 0} ${counting ? tick() : tick()} ${!counting ? tick() : tick()}" }
  print { text = "nested ${[tick(), counting ? tick() : 0, tick()]} ${[tick(), sum([for i in range(1) : tick()]), tick()]}" }
  call "show" { with = { b = tick(), a = tick() } }
  let { made = new(item, { b = tick(), a = tick() }) }
  print { text = "made ${made.a} ${made.b} ${made.rest}" }
  let { before = tick() }
  print { text = "loop ${[for i in range(4) : tick() if i % 2 == 0]} ${before} ${tick()}" }

  set { counting = false }
  for "i" {
    in = range(4)
    enter "line" { entity = new(item) }
  }
  print { text = "crowd ${[length(line), pop(line).id, length(line), pop(line).id, length(line)]} ${first(line) == pop(line)} ${length(line)}" }
  print { text = "fresh ${[stat.item.population.final, new(item).id, stat.item.population.final]}" }
  call "show" { with = { b = length(line), a = pop(line).id } }

  for "i" {
    in = range(2)
    enter "line" { entity = new(item) }
  }
  print { text = "drained ${[for c in line : pop(line).id]} ${length(line)}" }

  let { turns = 0 }
  while {
    condition = sum([tick()]) < 28
    set { turns = turns + 1 }
  }
  print { text = "turns ${turns}" }

  if {
    condition = tick() < 0
    print { text = "never" }
  }
  else {
    condition = max([tick()]) == 30
    print { text = "branch 30" }
  }
  else {
    condition = sum([tick()]) > 0
    print { text = "never" }
  }

  set "cells[tick() - 30]" { to = turns > 0 ? tick() : 0 }
  set "bins[tick() - 33]" { to = sum([tick()]) }
  print { text = "target ${cells} ${bins}" }
  record "seen[tick() - 35]" { value = turns > 0 ? tick() : 0 }
  print { text = "member ${stat.seen[0].sum} ${stat.seen[1].count}" }

  let { none = first(line) }
  print { text = "guarded ${none != null && none.a > 0} ${none == null || sum([none.a]) > 0} ${none == null ? 0 : none.a}" }

  enter "line" { entity = new(item) }
  print { text = "found ${contains(line, pop(line))} ${contains(line, new(item))}" }

  schedule "late" {
    with     = { a = tick() }
    at       = tick()
    priority = 0
  }
  schedule "note" { with = { n = tick() } }
  let { early = tick() }
  schedule "later" {
    after = tick()
    with  = { n = early, a = sum([tick()]) }
  }
}

event "show" {
  args = { a = int, b = int }
  print { text = "got ${a} ${b}" }
}

event "note" {
  args = { n = int }
  set "cells[0]" { to = n }
}

event "late" {
  args = { a = int }
  print { text = "late ${a} at ${now} then ${cells[0]}" }
}

event "later" {
  args = { a = int, n = int }
  print { text = "late ${a} at ${now} then ${n}" }
}
