# Trucks haul coal from a mine to the railway. Each is loaded by one of two
# loaders, crosses the only scale, and drives off to unload and come back.
# Would a seventh truck move much more coal?
#
# Each queue is a delay that knows when it ends, so no event has to look for the
# next truck. The mine and its distributions are from Banks, Carson, Nelson and
# Nicol, Discrete-Event System Simulation.
#
#   desgen run examples/dump_trucks.hcl -set trucks=7

model "dump_trucks" {
  description  = "A closed loop of loading, weighing and hauling."
  time_unit    = "minutes"
  until        = 10000
  replications = 10
}

param "trucks" {
  description = "Trucks in the fleet"
  default     = 6
  min         = 1
}

param "loaders" {
  description = "Trucks that can be loaded at once"
  default     = 2
  min         = 1
}

entity "truck" {}

state "loading" {
  description = "Loaders at work"
  init        = 0
  capacity    = loaders
}

state "weighing" {
  description = "A truck is on the scale"
  init        = false
}

activity "load" { duration = discrete([5, 10, 15], [0.3, 0.5, 0.2]) }
activity "weigh" { duration = discrete([12, 16], [0.7, 0.3]) }
activity "haul" { duration = discrete([40, 60, 80, 100], [0.4, 0.3, 0.2, 0.1]) }

delay "loader_queue" {
  of    = truck
  until = loading < loaders
  then  = begin_loading
}

delay "scale_queue" {
  of    = truck
  until = !weighing
  then  = begin_weighing
}

init {
  for "i" {
    in = range(trucks)
    enter "loader_queue" { entity = new(truck) }
  }
}

event "begin_loading" {
  args = { t = truck }
  set { loading = loading + 1 }
  # The local t is passed on, because end_loading has an argument of that name.
  schedule "end_loading" { after = load() }
}

event "end_loading" {
  args = { t = truck }
  set { loading = loading - 1 }
  enter "scale_queue" { entity = t }
}

event "begin_weighing" {
  args = { t = truck }
  set { weighing = true }
  schedule "end_weighing" { after = weigh() }
}

event "end_weighing" {
  args = { t = truck }
  set { weighing = false }
  schedule "back_at_mine" { after = haul() }
}

event "back_at_mine" {
  args = { t = truck }
  enter "loader_queue" { entity = t }
}

output "loads_per_hour" {
  description = "Loads that leave the scale in an hour"
  value       = 60 * stat.end_weighing.count / elapsed()
}

# A lone truck never queues, so its round takes 9.5 + 13.2 + 60 minutes.
test "a lone truck never queues" {
  params = { trucks = 1 }
  until  = 200000
  expect "loads_per_hour" {
    equals = 0.7255
    within = 0.005
  }
}

# A large fleet keeps the scale busy, at 13.2 minutes a load.
test "a large fleet saturates the scale" {
  params = { trucks = 30 }
  until  = 200000
  expect "weighing.mean" {
    equals = 1
    within = 0.0001
  }
  expect "loads_per_hour" {
    equals = 4.5455
    within = 0.008
  }
  expect "loading.mean" {
    equals = 0.7197
    within = 0.004
  }
}
