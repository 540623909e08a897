# In floats 0.4 + 0.2 is above 0.6, but it is due at that step, so work begins at 0, 0.2, ... 100.
# run:
# expect: work.count = 501

model "step_rounding" {
  time_step = 0.1
  until     = 100
}

state "free_at" { init = 0.0 }

activity "work" {
  condition = now >= free_at
  begin {
    set { free_at = now + 0.2 }
  }
}
