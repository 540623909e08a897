# Habits from other languages.
model "habits" {}

limit = 3
state "n" { init = 0 }

event "statements" {
  if n > 0 {
    stop
  }
  for i in range(3) {
    let x = 1
  }
  set {
    n += 1
    c.items = 3
  }
  schedule "statements" {
    after: 5
  }
  enter lines[i] { entity = c }
}

constants {
  a = 2 ^ 3
  b = true and false
  c = .5
  d = 5.
  e = 1,5
  f = 5 minutes
  g = 1 if true else 2
  h = not true
  i = 1 <> 2
  j = (1 = 1)
  k = 3 @ 4
  l = 1 + 2)
}

output "long" {
  value = 1 +
    2
}

event "label" {
  enter "lines[${i}]" { entity = c }
}

output "open" { value = max(1, 2 }

output "checked" { value = m }
