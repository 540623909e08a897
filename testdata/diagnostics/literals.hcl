model "literals" {}

state "slot" {
  count = 2
  init  = 0
}

init {
  schedule "tick" { after = 1 - 2 }
  let {
    a = exponential(-1)
    b = triangular(1, 9, 5)
    c = discrete([1, 2, 3], [0.5, 0.5])
    d = bernoulli(50)
    e = slot[2]
    f = [1, 2][-1]
    g = div(slot[0], 0)
    h = 9223372036854775807 + 1
    i = 99999999999999999999
    j = 1e400
    k = floor(infinity)
    l = uniform_int(1, 6.0)
    m = empirical([])
  }
}

event "tick" {}
