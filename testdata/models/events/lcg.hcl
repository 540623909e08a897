# The textbook's generator x = (17 x + 43) mod 100 from 27 gives 2, 77, 52, 27 and then repeats.
# Blocks with one stream number share it, and each draw takes one uniform.
# run:
# prints: 0.02 77 6 true
# prints: 10 3 20
# expect: arrive.count = 1
# expect: arrived.sum = 0.27

model "lcg" {
  generator = lcg(17, 43, 100)
  seed      = 27
}

entity "die" {
  stream = 1
  attribute "face" { default = uniform_int(1, 10) }
}

tally "arrived" {}

function "share" {
  stream = 1
  value  = uniform(0, 1)
}

function "percent" {
  stream = 1
  value  = round(uniform(0, 100))
}

function "either" {
  stream = 1
  args   = { weights = [float] }
  value  = discrete([10, 20], weights)
}

event "roll" {
  stream = 1
  print { text = "${share()} ${percent()} ${new(die).face} ${bernoulli(0.8)}" }
  print { text = "${either([1, 1])} ${empirical([0, 1, 2, 3])} ${discrete([10, 20], [1, 1])}" }
  schedule "arrive" { after = share() }
}

event "arrive" {
  record "arrived" { value = now }
}

init {
  call "roll" {}
}
