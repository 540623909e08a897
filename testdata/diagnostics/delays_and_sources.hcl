model "delays" {}

entity "customer" {}
event "arrival" {}
event "serve" { args = { c = customer } }

delay "a" {
  of    = customer
  until = true
}
delay "b" {
  of         = customer
  until      = pop(a) == self
  then       = arrival
  on_timeout = "serve"
}

source "c" { start = arrival }
source "d" {
  start = serve
  every = 1
  rate  = 2
  limit = poisson(3)
}

activity "e" {
  condition = true
  duration  = 1
  begin {}
}
activity "f" {
  begin {}
  end {}
}
