# A statement acts only when all its settings are evaluated, so this rerank finds its entity gone.
model "rank_pops_its_entity" {
  until    = 1
  sampling = "inverse"
}

entity "job" {}

list "line" {
  of   = job
  rank = 0
}

init {
  enter "line" { entity = new(job) }
  print { text = "${now} ${length(line)}" }
  rerank "line" {
    entity = last(line)
    rank   = pop(line).id
  }
  print { text = "${now} ${length(line)}" }
}
