# The built-ins on arrays of every type and shape, and on families.
# run:
# prints: ints 4 3 5 10 1 5 1 3 true false
# prints: floats [1, 2.5] 3.5 1 2.5 0.5 true
# prints: ragged [[1, 2], [], [3.5]] 3 [2, 0, 1] [1, 2] [3.5] [3, 0, 3.5] true false
# prints: empty 0 0 true false false [] [] []
# prints: bools false true true false
# prints: enums [dark, lit] dark lit true [false, true]
# prints: ranges [0, 1, 2] [2, 3, 4] [-1, 0] 6 3 true
# prints: loops [9, 25] [0, 1, 2, 15] [[], [0], [0, 1]] 2 [0, 5] 4
# prints: equal true false true true false true
# prints: family [0, 10, 20] 3 30 0 20 2 0 true [0, 1] 20
# prints: rows [[], [0], [0, 1]] [0, 1] 1
# prints: entities [4, 6] true true false 1 null
# prints: choice [1, 2] [] [3, 1, 1, 5]
# run: -set table=[[1],[2,3]] -set none=[4]
# prints: ragged [[1], [2, 3]] 2 [1, 2] [1] [2, 3] [1, 5] false false
# prints: empty 1 4 true true false [4] [] []
# run: -set mistake=1
# fail: index 4
# run: -set mistake=2
# fail: index -1
# run: -set mistake=3
# fail: empty
# run: -set mistake=4
# fail: empty
# run: -set mistake=5
# fail: empty
# run: -set mistake=6
# fail: empty
# run: -set mistake=7
# fail: index 0
# run: -set mistake=8
# fail: index 8
# run: -set mistake=9
# fail: null

model "arrays" {}

param "mistake" { default = 0 }
param "xs" { default = [3, 1, 1, 5] }
param "table" { default = [[1, 2], [], [3.5]] }
param "flags" { default = [true, false] }
param "three" { default = 3 }
param "none" {
  type    = [int]
  default = []
}

constants { mixed = [1, 2.5] }

enum "lamp" { values = ["dark", "lit"] }

entity "box" {
  attribute "size" { type = int }
}

state "stock" {
  count = three
  init  = 10 * index
}

state "rows" {
  count = three
  init  = range(index)
}

state "nobody" { type = [box] }

init {
  print { text = "ints ${length(xs)} ${first(xs)} ${last(xs)} ${sum(xs)} ${min(xs)} ${max(xs)} ${argmin(xs)} ${argmax(xs)} ${contains(xs, 5)} ${contains(xs, 1.5)}" }
  print { text = "floats ${mixed} ${sum(mixed)} ${min(mixed)} ${max(mixed)} ${mixed[0] / 2} ${contains(mixed, 1)}" }
  print { text = "ragged ${table} ${length(table)} ${[for row in table : length(row)]} ${first(table)} ${last(table)} ${[for row in table : sum(row)]} ${contains(table, [1, 2])} ${contains(table, [2])}" }
  print { text = "empty ${length(none)} ${sum(none)} ${alltrue([for n in none : n > 0])} ${anytrue([for n in none : n > 0])} ${contains(none, 0)} ${none} ${range(-three)} ${range(three, 1)}" }
  print { text = "bools ${alltrue(flags)} ${anytrue(flags)} ${first(flags)} ${last(flags)}" }
  let { lamps = [lamp.dark, lamp.lit] }
  print { text = "enums ${lamps} ${first(lamps)} ${last(lamps)} ${contains(lamps, lamp.lit)} ${[for l in lamps : l == lamp.lit]}" }
  print { text = "ranges ${range(three)} ${range(2, three + 2)} ${range(-1, 1)} ${sum(range(three + 1))} ${length(range(three))} ${contains(range(three), 2)}" }
  print { text = "loops ${[for x in xs : x * x if x > 1]} ${[for i, x in xs : i * x]} ${[for i in range(three) : [for j in range(i) : j]]} ${length([for x in xs : 0 if x == 1])} ${[for i, x in [for x in xs : x if x > 1] : i * x]} ${length([for x in xs : xs[x - x]])}" }
  print { text = "equal ${xs == [3, 1, 1, 5]} ${xs == [3, 1, 1]} ${mixed != [1, 2]} ${table == table} ${[[three]] == [[three], []]} ${!(xs != xs)}" }
  print { text = "family ${stock} ${length(stock)} ${sum(stock)} ${first(stock)} ${last(stock)} ${argmax(stock)} ${argmin(stock)} ${contains(stock, 10)} ${[for i, n in stock : i if n < 20]} ${max(stock)}" }
  print { text = "rows ${rows} ${last(rows)} ${rows[2][1]}" }
  let { boxes = [new(box, { size = 4 }), new(box, { size = 6 })] }
  print { text = "entities ${boxes[*].size} ${contains(boxes, last(boxes))} ${boxes == boxes} ${contains(boxes, null)} ${first(boxes).id} ${first(nobody)}" }
  print { text = "choice ${three > 0 ? [1, 2] : mixed} ${three > 0 ? [] : xs} ${three < 0 ? [] : xs}" }
  if {
    condition = [three, 1][0] != 3 || [three] != [3]
    assert { condition = false }
  }

  let {
    wrong = (mistake == 1 ? xs[three + 1] : mistake == 2 ? xs[1 - mistake] : mistake == 3 ? min(none) :
      mistake == 4 ? argmax(none) : mistake == 5 ? first(none) : mistake == 6 ? last(none) :
    mistake == 7 ? table[1][0] : mistake == 8 ? stock[mistake] : mistake == 9 ? last(nobody).size : 0)
  }
}
