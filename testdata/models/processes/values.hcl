# Locals, arguments and keys of every type live across waits.
# run:
# prints: 2: desks done
# prints: 4: lines done
# prints: 6: 9 1 2
# prints: 7: met
# prints: 8: found by resource
# prints: 8: found by the rest
# expect: desk[1].busy.area = 1
# expect: line[1].timeouts = 1
# expect: seen[1].count = 1
# expect: extra.population.max = 0
# A stop lets the process run on to its next wait, and no further.
# run: -set stops=true
# prints: 2: desks done
# expect: finish = 2
# expect: line[0].length.final = 1

model "values" {}

param "stops" { default = false }

enum "colour" { values = ["red", "blue"] }
entity "part" {}
resource "desk" { count = 2 }
delay "line" {
  of    = part
  count = 2
}
tally "seen" { count = 2 }
rendezvous "by_entity" { size = 2 }
rendezvous "by_colour" {
  size  = 2
  count = 2
}
rendezvous "by_truth" { size = 2 }
function "is_idle" {
  args  = { r = resource }
  value = r.busy == 0
}
output "finish" { value = now }

init {
  start "main" {}
  start "extra" { after = 1 }
  cancel "extra" {}
  start "marked" { with = { r = desk[0], c = colour.red, x = 0.5, b = true } }
  start "marked" { with = { r = desk[1], c = colour.blue, x = 0.5, b = true } }
}

process "extra" {}

process "marked" {
  args = { r = resource, c = colour, x = float, b = bool }
  wait {
    for = 99
    on_interrupt {
      if {
        condition = r == desk[1]
        print { text = "${now}: found by resource" }
      }
      else {
        print { text = "${now}: found by the rest" }
      }
    }
  }
}

process "editor" {
  args = { numbers = [int] }
  set "numbers[0]" { to = 9 }
  wait { for = 1 }
  record "seen[1]" { value = numbers[0] }
}

process "guest" {
  args = { p = part }
  let { place = by_colour[1] }
  gather "by_entity" { key = p }
  gather "place" { key = colour.blue }
  gather "by_truth" { key = true }
}

process "main" {
  for "d" {
    in = desk
    wait { until = is_idle(d) }
    use "chosen" {
      any_of = [for r in desk : r if r == d]
      wait { for = 1 }
    }
  }
  if {
    condition = stops
    stop {}
  }
  print { text = "${now}: desks done" }
  let { p = new(part) }
  for "l" {
    in = line
    wait {
      in      = l
      entity  = p
      timeout = 1
      on_timeout {}
    }
  }
  print { text = "${now}: lines done" }
  let { numbers = [1, 2] }
  call "editor" {}
  wait { for = 1 }
  record "seen[0]" { value = 1 }
  print { text = "${now}: ${floor(stat.seen[1].max)} ${numbers[0]} ${numbers[1]}" }
  start "guest" { after = 1 }
  call "guest" {}
  print { text = "${now}: met" }
  wait { for = 1 }
  interrupt "marked" { with = { r = desk[1] } }
  interrupt "marked" { with = { b = true, x = 0.5, c = colour.red } }
}
