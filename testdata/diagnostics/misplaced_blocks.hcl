model "misplaced_blocks" {}

attribute "size" { default = 1 }
on_full {}

resource "desk" { colour = 1 }

scenario "busy" {
  params {}
}

process "visit" {
  column "when" { type = float }
  wait {
    until = false
    timeout {}
  }
  seize "desk" { colour = 1 }
}
