# Every resource here has methods of its own. Whole-number times make many ties.
model "simple" {
  until        = 300
  warmup       = 20
  replications = 3
}

resource "door" {}
resource "desk" {
  count    = 2
  capacity = 1 + index
}
resource "hall" { capacity = infinity }
source "arrivals" {
  start = customer
  every = uniform_int(0, 4)
}

process "visit" {
  args = { i = int }
  use "desk[i]" {
    set { i = 1 - i }
    wait { for = uniform_int(0, 5) }
    if {
      condition = bernoulli(0.5)
      return {}
    }
    wait { for = 1 }
  }
}

process "customer" {
  while {
    condition = true
    use "door" {
      wait { for = uniform_int(0, 2) }
      if {
        condition = bernoulli(0.8)
        break {}
      }
    }
  }
  call "visit" { with = { i = desk[0].waiting <= desk[1].waiting ? 0 : 1 } }
  use "hall" {
    wait { for = exponential(9) }
  }
}
