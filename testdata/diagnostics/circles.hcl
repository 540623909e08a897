model "circles" {}

function "even" {
  args  = { n = int }
  value = n == 0 || odd(n - 1)
}
function "odd" {
  args  = { n = int }
  value = n != 0 && even(n - 1)
}
constants {
  a = b + 1
  b = a + 1
}
state "x" { init = x }
output "o" { value = stat.o }
entity "node" {
  attribute "next" { default = new(node) }
  attribute "parent" { type = node }
}
