# Names that the generated code uses for itself.
# run:
# prints: 6: 1 2 3 4 5 6 7 8 9 10
# prints: 6: 3 11 12
# expect: tasks.busy.area = 2
# expect: resume.transit.max = 6

model "names" {}

entity "seat" {}
list "chain" { of = seat }
resource "tasks" {}
resource "ready" { count = 2 }
rendezvous "again" { size = 1 }

init {
  start "resume" { with = { f = 1, s = 2, task = 3, slot = 4, id = 5, caller = 6, created = 7 } }
}

process "resume" {
  args = { f = int, s = int, task = int, slot = int, id = int, caller = int, created = int }
  let {
    branch1     = 8
    next_i      = 9
    end_i       = 10
    ready_index = 11
    called      = 12
    found       = 0
    match       = 1
    urgency     = 2
    spot        = 0
    patience    = 1
  }
  for "i" {
    in = range(2)
    use "tasks" {
      wait { for = 1 }
    }
  }
  parallel {
    branch {
      call "resume_begin" {}
    }
    branch {
      call "go_on" { with = { type = 1, func = 1 } }
    }
  }
  use "range" {
    any_of   = ready
    priority = urgency
    wait { for = range.capacity }
  }
  gather "again" { key = match }
  wait {
    in      = chain
    entity  = new(seat)
    timeout = spot + 1
    on_timeout {
      interrupt "resume" { with = { f = found, slot = slot } }
    }
  }
  wait {
    until   = f > s
    timeout = patience
    on_timeout {
      reprioritize "resume" {
        with     = { s = s, id = id }
        priority = uniform(0, urgency)
      }
    }
  }
  print { text = "${now}: ${f} ${s} ${task} ${slot} ${id} ${caller} ${created} ${branch1} ${next_i} ${end_i}" }
  print { text = "${now}: ${task} ${ready_index} ${called}" }
}

process "resume_begin" {
  args = { f = int, caller = int }
  wait { for = f }
  assert { condition = caller == 6 }
}

process "go_on" {
  args = { type = int, func = int }
  wait { for = type * func }
}
