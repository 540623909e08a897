# Arrays are values: no change to one is ever seen through another, nor in the next replication.
# run: -reps 3 -workers 1
# prints: locals [9, 2] [1, 8] [1, 2]
# prints: state [[7, 2], [3]] [[1, 2], [3]] [1, 2] [1, 2] [[1, 2], [3]]
# prints: given [[7, 2], [3]] [[6, 2], [3]]
# prints: turn [0, 2]
# prints: turn [0]
# prints: after [[6, 2], [3]]
# prints: walked 3 [1, 50]
# prints: attributes [5, 0] [0, 0] [0, 0] [1, 50] [4, 50]
# prints: family [[1, 2], [1, 3]] [[1, 2], [1, 2]] [0, 1] [0, 0]
# prints: called [0, 50]
# prints: caller [1, 50]
# prints: kept [1, 50] [1, 50] [1, 50] [[1, 50]] [1, 50] [1, 50] [1, 50]
# prints: called [0, 50]
# prints: pair [1, 50] [1, 0]
# expect: untouched = 3
# expect: fresh.final = 2

model "array_values" {}

param "base" { default = [1, 2] }

entity "box" {
  attribute "slots" { default = [0, 0] }
}

entity "label" {
  attribute "copy" { type = [int] }
}

state "grid" { init = [[1, 2], [3]] }
state "row" { init = base }
state "saved" { type = [[int]] }
state "fresh" { init = row[1] }

state "rows" {
  count = 2
  init  = base
}

state "marks" {
  count = 2
  init  = 0
}

function "same" {
  args  = { xs = [int] }
  value = xs
}

function "labelled" {
  args  = { xs = [int] }
  value = new(label, { copy = xs })
}

function "top" { value = grid[0] }

output "untouched" { value = sum(base) }

init {
  let {
    a = base
    b = a
  }
  set "a[0]" { to = 9 }
  set "b[1]" { to = 8 }
  print { text = "locals ${a} ${b} ${base}" }

  let {
    whole = grid
    head  = first(grid)
    taken = top()
    each  = [for r in grid : r]
  }
  set "grid[0][0]" { to = 7 }
  print { text = "state ${grid} ${whole} ${head} ${taken} ${each}" }

  set { saved = grid }
  set "grid[0][0]" { to = 6 }
  print { text = "given ${saved} ${grid}" }

  for "r" {
    in = grid
    set "r[0]" { to = 0 }
    print { text = "turn ${r}" }
  }
  print { text = "after ${grid}" }

  let { total = 0 }
  for "n" {
    in = row
    set "row[1]" { to = 50 }
    set { total = total + n }
  }
  print { text = "walked ${total} ${row}" }

  let {
    one   = new(box)
    two   = new(box)
    three = new(box, { slots = row })
    was   = one.slots
  }
  set "one.slots[0]" { to = 5 }
  set "three.slots[0]" { to = 4 }
  print { text = "attributes ${one.slots} ${two.slots} ${was} ${row} ${three.slots}" }

  let {
    all_rows  = rows
    all_marks = marks
  }
  set "rows[1][1]" { to = 3 }
  set "marks[1]" { to = 1 }
  print { text = "family ${rows} ${all_rows} ${marks} ${all_marks}" }

  call "edit" { with = { xs = row } }
  print { text = "caller ${row}" }

  schedule "edit" { with = { xs = row } }
  schedule "pair" { with = { xs = row, ys = row } }
  set "grid[1]" { to = row }
  let {
    returned = same(row)
    tag      = labelled(row)
    chosen   = total > 0 ? row : base
    nested   = [row]
    drawn    = empirical([row])
    next     = sequence([row])
  }
  set "row[1]" { to = 60 }
  print { text = "kept ${returned} ${tag.copy} ${chosen} ${nested} ${drawn} ${next} ${grid[1]}" }
}

event "edit" {
  args = { xs = [int] }
  set "xs[0]" { to = 0 }
  print { text = "called ${xs}" }
}

event "pair" {
  args = { xs = [int], ys = [int] }
  set "ys[1]" { to = 0 }
  print { text = "pair ${xs} ${ys}" }
}
