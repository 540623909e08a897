model "holds" {}

resource "nurse" {}
resource "bed" { count = 2 }

init {
  start "forgets" {}
  start "leaves_early" {}
  start "wrong_bed" {}
  start "caller" {}
  start "splits" {}
}

process "forgets" {
  seize "nurse" {}
  wait { for = true }
}

process "leaves_early" {
  seize "nurse" {}
  if {
    condition = bernoulli(0.1)
    return {}
  }
  release "nurse" {}
}

process "wrong_bed" {
  seize "bed[0]" {}
  release "bed[1]" {}
}

process "admit" {
  seize "b" { any_of = bed }
}

process "caller" {
  call "admit" {}
}

process "splits" {
  parallel {
    branch {
      seize "nurse" {}
    }
  }
  release "nurse" {}
}
