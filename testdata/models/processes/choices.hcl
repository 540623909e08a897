# Able is preferred, and one who waits takes whichever is free first, or gives up on both.
# run: -set case=1
# prints: 0: 0 has able
# prints: 0: 1 has baker
# prints: 2: 3 has null
# prints: 3: 2 has baker
# expect: able.queue.area = 5
# expect: able.busy.area = 5
# expect: baker.wait.sum = 3
# Of two that open together, the preferred one is taken.
# run: -set case=2
# prints: 5: has shift[1]
# A new priority moves a request, and may let it evict.
# run: -set case=3
# prints: 5: 2 served
# prints: 7: 3 served
# prints: 15: 1 served
# expect: teller[0].preempted = 1
# The last in line moves over. Its wait runs on, and it releases what it was granted.
# run: -set case=4
# prints: 2: 2 served
# prints: 5: 1 served
# expect: teller[1].wait.max = 2
# expect: teller[1].busy.area = 5
# expect: teller[0].busy.area = 10
# run: -set case=5
# fail: nobody can jockey

model "choices" {}

param "case" { default = 1 }

resource "able" {}
resource "baker" {}
resource "shift" {
  count     = 2
  capacity  = [0, 1]
  durations = 5
}
resource "teller" {
  count   = 2
  preempt = "resume"
}

init {
  if {
    condition = case == 1
    for "i" {
      in = range(4)
      start "caller" {}
    }
  }
  else {
    condition = case == 2
    start "early" {}
  }
  else {
    condition = case == 3
    for "i" {
      in = range(4)
      start "customer" {}
    }
    start "manager" { after = 1 }
  }
  else {
    condition = case == 4
    for "i" {
      in = range(3)
      start "customer" {}
    }
    schedule "move" { at = 2 }
  }
  else {
    schedule "move" {}
  }
}

event "move" {
  jockey "teller[0]" { to = teller[1] }
}

process "caller" {
  args = { i = int }
  seize "server" {
    any_of  = [able, baker]
    timeout = i == 3 ? 2 : 99
    on_timeout {}
  }
  print { text = "${now}: ${i} has ${server}" }
  if {
    condition = server != null
    wait { for = i == 0 ? 5 : 3 }
    release "server" {}
  }
}

process "early" {
  use "server" {
    any_of = [shift[1], shift[0]]
    print { text = "${now}: has ${server}" }
  }
}

process "customer" {
  args = { i = int }
  use "teller[0]" {
    priority = i == 0 ? 5 : 0
    print { text = "${now}: ${i} served" }
    wait { for = 5 }
  }
}

process "manager" {
  reprioritize "customer" {
    with     = { i = 2 }
    priority = 1
  }
  wait { for = 6 }
  reprioritize "customer" {
    with     = { i = 3 }
    priority = 2
  }
}
