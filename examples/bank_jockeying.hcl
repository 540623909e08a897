# Each teller of a bank has a line. Customers join the shortest, and the last in
# a line moves over when another becomes shorter. The doors close after eight
# hours, and those inside are served. How many tellers does the bank need?
#
# It shows families, leaving a list from its far end, and cancelling an event.
# The bank is from Law and Kelton, Simulation Modeling and Analysis, and with the
# book's generator a plain run gives the book's results for four tellers.
#
#   desgen run examples/bank_jockeying.hcl -reps 20 -set tellers=5

model "bank_jockeying" {
  description = "A line for each teller, and customers who change lines."
  time_unit   = "minutes"
  generator   = "marse_roberts"
}

param "tellers" {
  description = "Tellers on duty"
  default     = 4
  min         = 1
}

entity "customer" {
  attribute "teller" { type = int }
}

state "busy" {
  count = tellers
  init  = false
}

delay "line" {
  count = tellers
  of    = customer
  until = !busy[index]
  then  = serve
}

# A line's own wait starts again when a customer changes lines.
tally "waited" { description = "Minutes from the door to a teller" }
counter "moves" { description = "Changes of line" }

activity "gap" {
  duration = exponential(1)
  stream   = 1
}

activity "service" {
  duration = exponential(4.5)
  stream   = 2
}

function "crowd" {
  description = "Customers at teller i, with the one being served"
  args        = { i = int }
  value       = length(line[i]) + (busy[i] ? 1 : 0)
}

init {
  schedule "arrival" { after = gap() }
  schedule "close_doors" { at = 480 }
}

event "close_doors" {
  cancel "arrival" {}
}

event "arrival" {
  schedule "arrival" { after = gap() }
  let { shortest = argmin([for i in range(tellers) : crowd(i)]) }
  enter "line[shortest]" { entity = new(customer, { teller = shortest }) }
}

event "serve" {
  args = { c = customer }
  set "busy[c.teller]" { to = true }
  record "waited" { value = now - c.created }
  schedule "departure" { after = service() }
}

event "departure" {
  args = { c = customer }
  let { here = c.teller }
  destroy "c" {}
  set "busy[here]" { to = false }

  # Of those who would gain by moving here, the nearest does.
  let { longer = [for i in range(tellers) : i if crowd(i) > crowd(here) + 1] }
  if {
    condition = length(longer) > 0
    let {
      there = longer[argmin([for i in longer : abs(i - here)])]
      mover = last(line[there])
    }
    leave "line[there]" { entity = mover }
    set "mover.teller" { to = here }
    enter "line[here]" { entity = mover }
    record "moves" {}
  }
}

output "in_line" {
  description = "Customers waiting in all the lines, on average"
  value       = sum(stat.line[*].length.mean)
}

output "overtime" {
  description = "Minutes from closing until the last customer leaves"
  value       = now - 480
}

# The results of the book's program.
test "the results are those of the book's program" {
  expect "in_line" {
    equals = 51.319
    within = 0.0005
  }
  expect "waited.mean" {
    equals = 63.2229
    within = 0.0001
  }
  expect "waited.max" {
    equals = 156.363
    within = 0.001
  }
  expect "waited.count" { equals = 501 }
}
