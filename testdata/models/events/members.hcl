# Members of families as values: in locals, arrays, arguments and patterns. Also entities that refer to each other.
# run: -reps 2 -workers 1
# prints: lanes [[1, 2], [2, 1], [1]] 3 [2, 2, 1] 2
# prints: left [[1, 2], [2], [1]] [true, false, true]
# prints: named [car#1] [lanes[0], lanes[1], lanes[2]] [] true false
# prints: moved [[2], [2], [1]] 1 1
# prints: links 2 1 null idle 0 false [] true
# prints: visit [car#2] 1 busy 2.5 true
# expect: hits[0].count = 1
# expect: hits[1].count = 3
# expect: sizes[1].sum = 1
# expect: weights[0].count = 0.5
# expect: visit.count = 1
# expect: lanes[2].length.occupancy = 1
# expect: fill[1].occupancy = 0.25
# expect: total = 4
# expect: longest = 1
# run: -set mistake=1
# fail: lanes[2] would reach 2
# run: -set mistake=2
# fail: index 3
# run: -set mistake=3
# fail: lanes[2]: it is empty
# run: -set mistake=4
# fail: fill[0] would reach 3
# run: -set width=-1
# fail: count

model "members" { until = 2 }

param "mistake" { default = 0 }
param "width" { default = 3 }
enum "mode" { values = ["idle", "busy"] }

entity "car" {
  attribute "ahead" { type = car }
  attribute "mode" { type = mode }
  attribute "fuel" { type = float }
  attribute "parked" { type = bool }
  attribute "route" { type = [int] }
}

list "lanes" {
  of       = car
  count    = width
  capacity = width - index
  rank     = index == 1 ? -self.id : self.id
}

list "spare" { of = car }

list "unused" {
  of    = car
  count = width - width
}

state "fill" {
  count    = 2
  init     = index
  capacity = 2 + 2 * index
}

counter "hits" { count = 2 }
counter "weights" { count = 2 }
tally "sizes" { count = 2 }

function "size_of" {
  args  = { lane = lanes }
  value = length(lane)
}

output "total" { value = sum(stat.hits[*].count) }
output "longest" { value = max([for i in range(width) : stat.lanes[i].length.max]) }

init {
  let {
    a = new(car)
    b = new(car, { ahead = a })
  }
  for "lane" {
    in = lanes
    enter "lane" { entity = a }
  }
  for "lane" {
    in = [lanes[0], lanes[1]]
    enter "lane" { entity = b }
  }
  for "lane" {
    in = unused
    enter "lane" { entity = b }
  }
  print { text = "lanes ${[for lane in lanes : lane[*].id]} ${length(lanes)} ${[for lane in lanes : size_of(lane)]} ${argmin([for lane in lanes : length(lane)])}" }
  leave "lanes[1]" { entity = a }
  print { text = "left ${[for lane in lanes : lane[*].id]} ${[for lane in lanes : contains(lane, a)]}" }

  let {
    chosen = length(spare) == 0 ? lanes[2] : lanes[0]
    other  = spare
    hit    = hits[1]
  }
  print { text = "named ${chosen} ${[for lane in lanes : lane]} ${other} ${chosen == lanes[2]} ${chosen == lanes[0]}" }
  set { chosen = lanes[0] }
  enter "other" { entity = pop(chosen) }
  print { text = "moved ${[for lane in lanes : lane[*].id]} ${length(other)} ${first(other).id}" }

  record "hit" { value = 2 }
  for "each" {
    in = hits
    record "each" {}
  }
  record "weights[0]" { value = 0.5 }

  set "b.ahead.ahead" { to = b }
  print { text = "links ${a.ahead.id} ${a.ahead.ahead.id} ${new(car).ahead} ${a.mode} ${a.fuel} ${a.parked} ${a.route} ${a != b}" }

  for "lane" {
    in = lanes
    schedule "visit" {
      after = 1
      with  = { t = sizes[1], m = mode.busy, x = 2.5, flag = true }
    }
  }
  cancel "visit" { with = { lane = lanes[0] } }
  cancel "visit" { with = { lane = lanes[2], m = mode.busy } }

  if {
    condition = mistake == 1
    enter "lanes[2]" { entity = b }
  }
  let { wrong = lanes[mistake == 2 ? width : 0] }
  while {
    condition = mistake == 3
    set { a = pop(lanes[2]) }
  }
  set "fill[0]" { to = mistake == 4 ? 3 : 2 }
}

event "visit" {
  args = { lane = lanes, t = sizes, m = mode, x = float, flag = bool }
  record "t" { value = length(lane) }
  print { text = "visit ${lane} ${length(lane)} ${m} ${x} ${flag}" }
}
