model "wait_labels" {}

process "truck" {
  wait "5" {}
  wait "load" {}
  wait "tip load" { for = 1 }
  wait "a" "b" { for = 1 }
  wait "haul" {
    for = 1
    on_interrupt {
      wait "haul" { until = true }
    }
  }
}

process "van" {
  wait "haul" { for = 1 }
}

event "horn" {
  wait "blow" { for = 1 }
}
