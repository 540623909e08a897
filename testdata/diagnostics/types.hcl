model "types" {}

enum "mood" { values = ["calm", "cross"] }
entity "customer" {
  attribute "items" { default = 1 }
}
param "tills" { default = 2 }
state "total" { init = 60 }
state "feeling" { init = mood.calm }
state "open" {
  count = 3
  init  = true
}
list "line" { of = customer }

init {
  let { c = new(customer, { items = 1.5 }) }
  set {
    total   = total / 2
    feeling = "cross"
    tills   = 3
    open    = false
  }
  set "open[total / 2]" { to = total }
  set "first(line).id" { to = 1 }
  while { condition = line }
  for "i" { in = tills }
  let {
    a = sum(open)
    b = 1 < total < 3
    d = open[0] + 1
    e = [1, true]
    f = total > 0 ? 1 : mood.calm
    g = feeling == 1
    h = []
    i = total[0]
    j = max(line)
    k = pop([1])
    l = pow(2)
  }
  destroy "total" {}
  record "total" {}
}

output "who" { value = first(line) }
output "lucky" { value = bernoulli(0.5) }

constants {
  scaled_rates = 1.1 * [0.01786, 0.01488, 0.01607, 0.02143, 0.1881, 0.1887, 0.09762, 0.1036]
  halved_sizes = [2, 4] / 2
}
