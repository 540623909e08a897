model "resources" {}

resource "nurse" {}
resource "line" { queue_limit = 0 }
resource "teller" { count = 2 }
resource "desk" {
  capacity  = [1, 2]
  durations = 8
}
resource "odd" {
  capacity  = [1, 2]
  durations = [8, 8, 8]
  preempt   = true
}
resource "rota" { capacity = [1, 2] }

process "patient" {
  use "nurse" {
    on_full {}
    on_preempt {}
  }
  use "line" {}
  use "teller" {}
  use "desk" { amount = 3 }
  use "either" {
    any_of = [nurse, desk]
    amount = 3
    set { either = nurse }
  }
  use "nurse" {
    on_timeout {}
  }
  seize "nurse" {
    wait { for = 1 }
  }
  set "desk.capacity" { to = 0 }
  set "nurse.busy" { to = 0 }
  jockey "teller[0]" { to = 1 }
}
