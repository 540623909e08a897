model "settings" {
  time_unit    = minutes
  until        = 10
  warmup       = 20
  replications = 0
  seed         = first_seed
  generator    = lcg(16807, 0, 100)
  sampling     = "inverted"
  time_step    = now
  untill       = 3
}

model "again" {}

param "first_seed" { default = 1 }
