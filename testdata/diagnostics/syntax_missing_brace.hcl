model "braces" {}

state "n" { init = 0 }

event "tick" {
  if {
    condition = n > 0
    set { n = 0 }
  schedule "tock" {}
}

event "tock" {
  schedule "tick" { after = true }
}
