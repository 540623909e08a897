model "slips" { until = 100 }

state "waiting" { init = 1 }

source "door" {
  rate  = now < 50 ? 0 : 2
  start = arrival
}

activity "serve" {
  condition = waiting > 0
  duration  = 1
  begin {}
  end {
    set { waiting = waiting - 1 }
  }
}

event "arrival" {
  let { n = 0 }
  while {
    condition = n < 3
    let { n = n + 1 }
  }
}
