# A timeout is drawn even when the condition holds at once, so later ones do not depend on that.
model "timeout_is_always_drawn" {
  until    = 30
  sampling = "inverse"
}

source "door" {
  every = 1
  start = visitor
}

process "visitor" {
  let { lucky = bernoulli(0.5) }
  wait {
    until   = lucky
    timeout = uniform_int(1, 9)
    on_timeout {
      print { text = "${now}" }
    }
  }
}
