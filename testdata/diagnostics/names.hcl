model "names" {}

enum "mood" { values = ["calm", "cross"] }
entity "customer" {
  attribute "items" { default = 1 }
}
state "busy" { init = 0 }
state "last" { init = 0.0 }
resource "till" {}
counter "served" {}
activity "gap" { duration = exponentail(2) }
activity "scan" { duration = 2 }
list "line" {
  of   = customer
  rank = items
}

init {
  if {
    condition = bussy > 0
    let { c = new(customer) }
  }
  let {
    a    = c
    b    = scan
    d    = calm
    e    = mood.happy
    f    = first(line).itmes
    g    = last(line)
    h    = line.length
    i    = till.queue
    j    = served + 1
    k    = self
    l    = now()
    m    = len(line)
    n    = customer
    o    = now-busy
    busy = 1
  }
}
