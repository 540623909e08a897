# Each slip of layout is explained, and the rest of the block is still checked.
model "layout" { until = 10, seed = 2 }

state "n" { init = 0 }
state "m" { init = 0 capacity = 3 }

event "tick"
{
  if {
    condition = n > 0
    set { n = n - 1 }
  } else {
    set { n = 0.5 }
  }
  if { condition = n > 0
    set { m = 1 }
  }
  while {
    condition = n > 0,
    set { n = 1; m = 2 }
  }
  let {
    a = 1
    a = 2 }
}

init { schedule "tick" {} }
