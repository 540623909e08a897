# Every order of list, with leaving, reranking and entities that are in several at once.
# run: -reps 2 -workers 1
# prints: empty null null 0 false
# prints: queue [1, 2, 3, 4] stack [4, 3, 2, 1] pile [4, 3, 2, 1]
# prints: ranked [2, 4, 1, 3] latest [4, 2, 3, 1]
# prints: ends 1 4 4 1 2 3 at 3 2 1
# prints: built-ins 6 0 1 true [2, 4]
# prints: left [3, 1] [1, 3] false true
# prints: reranked [4, 1, 3, 2] [3, 4, 2, 1]
# prints: popped 1 4 3 3
# prints: walked [2, 3, 4, 5, 6, 7]
# prints: ties [1, 1, 2, 2]
# expect: queue.length.final = 6
# expect: queue.length.occupancy = 0.75
# run: -reps 4000
# expect: leader.mean = 2.5 +- 0.06
# expect: tied_leader.mean = 3 +- 0.06
# run: -set mistake=1
# fail: already in stack
# run: -set mistake=2
# fail: not in pile
# run: -set mistake=3
# fail: still in
# run: -set mistake=4
# fail: capacity
# run: -set mistake=5
# fail: null
# run: -set mistake=6
# fail: index 6
# run: -set mistake=7
# fail: not in ranked
# run: -set mistake=8
# fail: NaN
# run: -set mistake=9
# fail: destroyed

model "lists" { until = 1 }

param "mistake" { default = 0 }

entity "job" {
  attribute "size" { type = float }
}

list "queue" {
  of       = job
  capacity = 8
}

list "stack" {
  of    = job
  order = "lifo"
}

list "pile" {
  of    = job
  order = "lifo"
}

list "ranked" {
  of   = job
  rank = self.size
}

list "latest" {
  of    = job
  rank  = self.size * self.size / self.size
  order = "lifo"
}

list "hat" {
  of    = job
  order = "random"
}

list "lottery" {
  of    = job
  rank  = self.size
  order = "random"
}

tally "leader" {}
tally "tied_leader" {}

init {
  print { text = "empty ${first(queue)} ${last(ranked)} ${length(pile)} ${contains(stack, null)}" }
  let { jobs = [for size in [2, 1, 2, 1] : new(job, { size = size })] }
  for "j" {
    in = jobs
    enter "queue" { entity = j }
    enter "stack" { entity = j }
    enter "pile" { entity = j }
    enter "ranked" { entity = j }
    enter "latest" { entity = j }
    enter "hat" { entity = j }
    enter "lottery" { entity = j }
  }
  record "leader" { value = first(hat).id }
  record "tied_leader" { value = first(lottery).id }
  print { text = "queue ${queue[*].id} stack ${stack[*].id} pile ${pile[*].id}" }
  print { text = "ranked ${ranked[*].id} latest ${latest[*].id}" }
  print { text = "ends ${first(queue).id} ${last(queue).id} ${first(stack).id} ${last(pile).id} ${first(ranked).id} ${last(ranked).id} at ${queue[2].id} ${stack[2].id} ${ranked[2].id}" }
  print { text = "built-ins ${sum(queue[*].size)} ${argmax(queue[*].size)} ${argmin(queue[*].size)} ${[for j in queue : j] == jobs} ${[for j in queue : j.id if j.size < 2]}" }

  leave "pile" { entity = jobs[1] }
  leave "pile" { entity = first(pile) }
  print { text = "left ${pile[*].id} ${[for j in queue : j.id if contains(pile, j)]} ${contains(pile, jobs[1])} ${contains(stack, jobs[1])}" }

  # A rank is what it was on entry, until rerank.
  set "jobs[1].size" { to = 2 }
  rerank "ranked" { entity = jobs[1] }
  set "jobs[1].size" { to = 1 }
  rerank "latest" {
    entity = jobs[2]
    rank   = 1
  }
  print { text = "reranked ${ranked[*].id} ${latest[*].id}" }
  print { text = "popped ${pop(queue).id} ${pop(stack).id} ${pop(pile).id} ${pop(latest).id}" }

  for "j" {
    in = queue
    enter "queue" { entity = new(job) }
  }
  print { text = "walked ${queue[*].id}" }
  print { text = "ties ${lottery[*].size}" }

  let { stranger = new(job) }
  if {
    condition = mistake == 1
    enter "stack" { entity = jobs[0] }
  }
  else {
    condition = mistake == 2
    leave "pile" { entity = stranger }
  }
  else {
    condition = mistake == 3
    destroy "jobs[0]" {}
  }
  else {
    condition = mistake == 4
    for "i" {
      in = range(3)
      enter "queue" { entity = new(job) }
    }
  }
  else {
    condition = mistake == 5
    set { stranger = null }
    enter "pile" { entity = stranger }
  }
  else {
    condition = mistake == 6
    set { stranger = queue[mistake] }
  }
  else {
    condition = mistake == 7
    rerank "ranked" { entity = stranger }
  }
  else {
    condition = mistake == 8
    enter "latest" { entity = stranger }
  }
  else {
    condition = mistake == 9
    destroy "stranger" {}
    let { heir = new(job) }
    enter "queue" { entity = stranger }
  }
}
