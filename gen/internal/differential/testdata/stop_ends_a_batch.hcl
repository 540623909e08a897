# The rest of a batch does not start once one of it has stopped the run.
model "stop_ends_a_batch" {
  until    = 10
  sampling = "inverse"
}

source "bus" {
  every = 2
  batch = 3
  start = passenger
}

event "passenger" {
  print { text = "${now}" }
  if {
    condition = stat.passenger.count == 5
    stop {}
  }
}
