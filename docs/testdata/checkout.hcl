# The model behind the examples in go.md, which adds the function travel.
model "checkout" { until = 5 }

param "cashiers" { default = 2 }
entity "customer" {}

source "door" {
  every = 1
  start = come
}

delay "line" {
  of    = customer
  until = length(line) >= cashiers
  then  = serve
}

event "come" {
  enter "line" { entity = new(customer) }
}

event "serve" {
  args = { c = customer }
  assert { condition = travel(0, 1) >= 1.6 }
}
