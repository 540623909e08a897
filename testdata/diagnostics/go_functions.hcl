model "go_functions" {}

entity "car" {}

function "both" {
  value = 1
  go    = "both"
}

function "no_result" { go = "noResult" }

function "bad_name" {
  go      = "min"
  returns = int
}

function "takes_entity" {
  args    = { c = car }
  returns = int
  go      = "takesEntity"
}

function "not_random" {
  go      = "notRandom"
  returns = int
  stream  = 1
}

function "plain" {
  value   = 1
  returns = float
}

function "draws" {
  go      = "draws"
  returns = bool
  random  = true
}

invariant "watched" { condition = draws() }
