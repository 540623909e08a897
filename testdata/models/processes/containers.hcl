# A small need passes a large one that cannot be met, and each sees what the one before left.
# run: -set case=1
# prints: 1: took 2
# prints: 2: took 5
# prints: 3: took 1
# expect: stock.final = 2
# A sleeper goes on when its entity is taken out. A new rank moves it, and a timeout takes it out.
# run: -set case=2
# prints: 1: job 3 woke
# prints: 2: job 1 woke
# prints: 3: job 4 woke
# prints: 9: job 2 timed out
# expect: chain.wait.sum = 6
# expect: chain.timeouts = 1
# expect: chain.length.final = 0
# A condition on an attribute wakes only its own process.
# run: -set case=3
# prints: 4: job 2 is done
# expect: client.population.final = 1

model "containers" {}

param "case" { default = 1 }

entity "job" {
  attribute "done" { default = false }
}
state "stock" { init = 0 }
delay "chain" {
  of   = job
  rank = self.id
}
list "store" {
  of    = job
  order = "lifo"
}

init {
  if {
    condition = case == 1
    for "need" {
      in = [5, 2, 1]
      start "taker" {}
    }
    start "filler" {}
  }
  else {
    condition = case == 2
    for "i" {
      in = range(4)
      start "linked" { with = { j = new(job) } }
    }
    start "unlinker" { after = 1 }
  }
  else {
    start "server" {}
    start "client" { after = 1 }
    start "client" {
      after    = 1
      priority = 1
    }
    start "client" { at = infinity }
  }
}

process "taker" {
  args = { need = int }
  wait { until = stock >= need }
  set { stock = stock - need }
  print { text = "${now}: took ${need}" }
}

process "filler" {
  for "more" {
    in = [2, 5, 3]
    wait { for = 1 }
    set { stock = stock + more }
  }
}

process "linked" {
  args = { j = job }
  wait {
    in      = chain
    entity  = j
    timeout = 9
    on_timeout {
      print { text = "${now}: job ${j.id} timed out" }
      return {}
    }
  }
  print { text = "${now}: job ${j.id} woke" }
}

process "unlinker" {
  rerank "chain" {
    entity = [for j in chain : j if j.id == 3][0]
    rank   = 0
  }
  for "i" {
    in = range(2)
    let { j = pop(chain) }
    set "j.done" { to = true }
    wait { for = 1 }
  }
  leave "chain" { entity = last(chain) }
}

process "client" {
  let { j = new(job) }
  enter "store" { entity = j }
  wait { until = j.done }
  print { text = "${now}: job ${j.id} is done" }
}

process "server" {
  wait { until = length(store) == 2 }
  let { j = pop(store) }
  wait { for = 3 }
  set "j.done" { to = true }
}
