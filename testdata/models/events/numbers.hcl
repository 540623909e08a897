# Arithmetic and the built-ins on numbers. Operands come from params, so that nothing is worked out by check.
# run:
# prints: div 3 -4 -4 3
# prints: modulo 1 1 -1 -1 0.5 -0.5
# prints: round 2 3 3 -3 -2 -3 7
# prints: extremes -2 7 2.5 2 2.5 -7
# prints: powers 3 49 1 0 0.25
# prints: mixed 3.5 9.5 12 2 -5 9 1.75 7
# prints: edges 9223372036854775807 -9223372036854775808 0 -4611686018427387904
# prints: ieee infinity -infinity -infinity false true
# prints: logic true false true false true false false
# prints: steps 5 -1 0.25 9
# expect: nothing = null
# expect: endless = null
# expect: yes = 1
# expect: whole = 3
# run: -set mistake=1
# fail: overflow
# run: -set mistake=2
# fail: overflow
# run: -set mistake=3
# fail: overflow
# run: -set mistake=4
# fail: overflow
# run: -set mistake=5
# fail: overflow
# run: -set mistake=6
# fail: overflow
# run: -set mistake=7
# fail: zero
# run: -set mistake=8
# fail: zero
# run: -set mistake=9
# fail: zero
# run: -set mistake=10
# fail: overflow
# run: -set mistake=11
# fail: overflow
# run: -set mistake=12
# fail: overflow
# run: -set mistake=13
# fail: NaN
# run: -set mistake=14
# fail: NaN
# run: -set mistake=15
# fail: NaN
# run: -set mistake=16
# fail: NaN
# run: -set mistake=17
# fail: NaN
# run: -set mistake=18
# fail: NaN
# run: -set mistake=19
# fail: overflow
# run: -set mistake=20
# fail: overflow
# run: -set mistake=21
# fail: NaN
# run: -set mistake=22
# fail: NaN
# run: -set mistake=23
# fail: NaN

model "numbers" {}

param "mistake" { default = 0 }
param "seven" { default = 7 }
param "two" { default = 2 }
param "zero" { default = 0 }
param "half" { default = 2.5 }
param "most" { default = 9223372036854775807 }
param "on" { default = true }

constants {
  least = -most - 1
  huge  = 1 / zero
}

entity "box" {
  attribute "weight" { type = float }
}

state "level" { init = 0.0 }
state "doubled" { init = 1 }
state "steps" {
  init  = 10
  stats = false
}
state "levels" { init = [0.0] }
state "table" { type = [[float]] }
tally "seen" {}
counter "total" {}

output "nothing" { value = zero / zero }
output "endless" { value = huge }
output "yes" { value = seven > two }
output "whole" { value = div(seven, two) }

init {
  print { text = "div ${div(seven, two)} ${div(-seven, two)} ${div(seven, -two)} ${div(-seven, -two)}" }
  print { text = "modulo ${seven % two} ${-seven % two} ${seven % -two} ${-seven % -two} ${half % two} ${-half % -two}" }
  print { text = "round ${floor(half)} ${ceil(half)} ${round(half)} ${floor(-half)} ${ceil(-half)} ${round(-half)} ${floor(seven)}" }
  print { text = "extremes ${min(seven, -two, 0)} ${max(two, seven)} ${max(two, half)} ${abs(-two)} ${abs(-half)} ${-abs(seven)}" }
  print { text = "powers ${sqrt(seven + two)} ${pow(seven, two)} ${exp(zero)} ${log(two - 1)} ${pow(two, -two)}" }
  print { text = "mixed ${seven / two} ${seven + half} ${seven - (two - seven)} ${seven - two - 3} ${-(seven - two)} ${seven - -two} ${seven / (two * two)} ${seven / two * two}" }
  print { text = "edges ${most - 1 + 1} ${least} ${least % -1} ${div(least, two)}" }
  print { text = "ieee ${huge} ${-huge} ${log(zero)} ${huge - huge == huge - huge} ${half / 0 > most}" }
  # To go vet, a test that is repeated or cannot vary is a mistake.
  print { text = "logic ${on && on} ${seven == 1 && seven == 2} ${seven != 1 || two > 9 || 2 != seven} ${!on || (two > 9 || !on)} ${!(!on)} ${!on == on} ${(on || on) && !(on || on)}" }

  let {
    n = two
    x = 1.0
    m = seven
  }
  set {
    steps = steps - 1
    n     = n - 1 - two
    x     = x - 0.5 - 0.25
    m     = m + 1
  }
  set {
    steps = steps - (two + two)
    m     = 1 + m
  }
  set {
    steps = steps
    m     = m
  }
  print { text = "steps ${steps} ${n} ${x} ${m}" }

  set {
    n = (mistake == 1 ? most + 1 : mistake == 2 ? least - 1 : mistake == 3 ? most * two : mistake == 4 ? -least :
      mistake == 5 ? abs(least) : mistake == 6 ? div(least, -1) : mistake == 7 ? div(seven, zero) :
      mistake == 8 ? seven % zero : mistake == 9 ? floor(half % zero) : mistake == 10 ? round(huge) :
    mistake == 11 ? sum([most, two]) : mistake == 12 ? ceil(most * 1.0) : 0)
    level = mistake == 13 ? zero / zero : 0
    x     = mistake == 14 ? huge - huge : 0
  }
  record "seen" { value = mistake == 15 ? sqrt(-two) : 0 }
  let { b = new(box, { weight = mistake == 16 ? huge * 0 : 0 }) }
  set "b.weight" { to = mistake == 17 ? log(-two) : 0 }
  set "levels[0]" { to = mistake == 18 ? huge / huge : 0 }
  while {
    condition = mistake == 19
    set { doubled = doubled + doubled }
  }
  record "total" { value = mistake == 20 ? most : 0 }
  record "total" {}
  set { levels = [1, mistake == 21 ? zero / zero : 0] }
  set { table = [[], [for n in range(two) : mistake == 23 ? n / zero : n]] }
  if {
    condition = mistake == 22
    set { level = huge }
    set { level = level * 0 }
  }
}
