# A random model that ends with something in every kind of store, none of which the next replication may see.
# run: -reps 3 -workers 1
# expect: began_clean = 1
# expect: door.count = 150

model "leftovers" {
  until     = 60
  generator = "lfsr113"
}

entity "job" {
  attribute "size" { default = discrete([1, 2, 3], [3, 2, 1]) }
  attribute "turn" { default = sequence([5, 4, 3], 0) }
}

state "busy" { init = false }
state "clean" { init = false }
state "seen" { init = [0, 0, 0, 0] }
state "latest" { type = job }
list "archive" { of = job }

list "hat" {
  of    = job
  order = "random"
}

delay "lanes" {
  of         = job
  count      = 2
  rank       = self.size + self.turn
  until      = !busy && self.size > index
  then       = serve
  timeout    = uniform(5, 30)
  on_timeout = file
}

source "door" {
  every = uniform(0.1, 0.4)
  limit = 150
  start = arrive
}

source "noise" {
  rate  = 1
  start = remind
  with  = { j = latest, late = false }
}

tally "sizes" {}

histogram "waits" {
  of    = stat.lanes[0].wait
  lower = 0
  width = 2
  bins  = 4
}

output "began_clean" { value = clean }
output "median" { value = quantile(stat.sizes, 0.5) }
output "lucky" { value = first(hat).id }
output "reminders" { value = pending(remind) }

init {
  set {
    clean = (sum(seen) + length(archive) + length(hat) + length(lanes[0]) + length(lanes[1]) + pending(remind) == 0 &&
    !busy && latest == null && stat.sizes.count + stat.waits[0] == 0 && new(job).id == 1)
  }
}

event "arrive" {
  set { latest = new(job) }
  set "seen[latest.size]" { to = seen[latest.size] + 1 }
  record "sizes" { value = latest.size + normal(0, 1) }
  enter "hat" { entity = latest }
  enter "lanes[uniform_int(0, 1)]" { entity = latest }
  schedule "remind" {
    after = exponential(50)
    with  = { j = latest, late = true }
  }
}

event "serve" {
  args = { j = job }
  set { busy = true }
  cancel "remind" { with = { j = j } }
  leave "hat" { entity = j }
  schedule "finish" { after = exponential(j.size) }
}

event "finish" {
  args = { j = job }
  set { busy = false }
  destroy "j" {}
}

event "file" {
  args = { j = job }
  enter "archive" { entity = j }
}

event "remind" { args = { j = job, late = bool } }
