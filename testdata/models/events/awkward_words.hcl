# Words that Go, the generator or the support code use, as every kind of name.
# run:
# prints: 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18
# prints: [[1], [2]] true [[1], [2]] [func, Func, func_, text, ref]
# prints: 1 2 3 4 5 6 7 1
# prints: 10 20 30 40 50 60
# prints: 3 21
# expect: a_b.final = 1
# expect: aB.final = 2
# expect: a__b.final = 3
# expect: A_b.final = 4
# expect: a-b.final = 5
# expect: 待ち.final = 6
# expect: é.final = 7
# expect: _.final = 8
# expect: loop.count = 1
# expect: start.count = 1
# expect: Run.count = 1
# expect: tally.count = 1
# expect: calendar.wait.count = 1
# expect: main = 2

model "a \"model\" `with` 100% */ \\ \n odd text" {
  description = "+build ignore\n\n  - a list\n\tcode */ `` '' %d\n# Heading\ngo:embed x\n//go:build no\n\n 1. one\n[link]: https://example.com\n"
  time_unit   = "`ticks`"
}

param "len" {
  description = "\"quoted\"\r\nand `ticked` \u0000 \ufeff"
  default     = 2
}

constants {
  int64 = len + 1
  iota  = [int64]
}

enum "string" {
  description = "\n\n"
  values      = ["func", "Func", "func_", "text", "ref"]
}

enum "os" { values = ["exit"] }
enum "math" { values = ["inf"] }
enum "kind" { values = ["count", "loop"] }
enum "string_text" { values = ["a"] }

entity "sim" {
  description = "Deprecated: %\n%"
  attribute "type" { default = 1 }
  attribute "Type" { default = 2 }
  attribute "ID" { default = 3 }
  attribute "Id" { default = 4 }
  attribute "in_calendar" { default = 5 }
  attribute "end" {
    description = "two\nlines"
    default     = 6
  }
  attribute "values" { default = [7] }
}

entity "sim_ref" {}
entity "level" {}
entity "slot" {}
entity "error" {}
entity "strconv" {}
entity "item" {}

delay "calendar" {
  description = "until `then`"
  of          = sim
  rank        = sum([for rank in self.values : rank]) + sum([for entity in [1] : entity])
  until       = anytrue([for slot in self.values : slot > 0])
  then        = Run
  timeout     = sum([for due in self.values : due])
  on_timeout  = Run
}

state "a_b" { init = 1 }
state "aB" { init = 2 }
state "a__b" { init = 3 }
state "A_b" { init = 4 }
state "a-b" { init = 5 }
state "待ち" { init = 6 }
state "é" { init = 7 }
state "_" { init = 8 }
state "set_a_b" { init = 0 }
state "a_b_level" { init = 0 }
state "clock" { init = sum([for plan in iota : plan]) }
state "trace" { init = sum([for from in iota : from]) }
state "sim_pool" { init = os.exit }
state "stream_1" { init = math.inf }
state "schedule_loop" { init = kind.count }
tally "tally" {}

function "select" {
  args   = { s = int, value = int, int = int }
  value  = s + value + int + uniform_int(0, 0)
  stream = 1
}

function "min" {
  args  = { nil = int }
  value = nil * 7
}

output "main" { value = len }

invariant "panic" {
  description = "\"%s\"\n`"
  condition   = clock == trace
}

init {
  let {
    s       = 1
    f       = 2
    go      = 3
    range   = 4
    append  = 5
    float64 = 6
    nil     = 7
    pick    = 8
    x       = 9
    x2      = 10
    X       = 11
    x_      = 12
    total   = 13
    chosen  = 14
    simRef  = 15
    ẍ       = 16
    at      = 17
    fail    = 18
  }
  print { text = "${s} ${f} ${go} ${range} ${append} ${float64} ${nil} ${s > 0 ? pick : 0} ${x} ${x2} ${X} ${x_} ${sum([total])} ${s > 0 ? sum([chosen]) : 0} ${simRef} ${ẍ} ${at} ${fail}" }
  let {
    value = [[s], [f]]
    first = value
    next  = first
  }
  set "value[0][0]" { to = 1 }
  print { text = "${value} ${first == next} ${[for item in next : item]} ${[string.func, string.Func, string.func_, string.text, string.ref]}" }
  enter "calendar" { entity = new(sim) }
  schedule "loop" { with = { time = 10, slot = 20, stamp = 30, n = 40, priority = 50, args = 60 } }
  cancel "loop" { with = { stamp = 0, n = 0 } }
  set {
    a_b       = a_b
    set_a_b   = a_b_level
    a_b_level = aB + a__b + A_b + a-b + 待ち + é + _
  }
  let { others = [new(sim_ref).id, new(level).id, new(slot).id, new(error).id, new(strconv).id, new(item).id] }
}

event "Run" {
  args = { ref = sim }
  print { text = "${ref.type} ${ref.Type} ${ref.ID} ${ref.Id} ${ref.in_calendar} ${ref.end} ${ref.values[0]} ${ref.id}" }
}

event "loop" {
  description = "*/ // /*"
  args        = { time = float, slot = int, stamp = int, n = int, priority = int, args = int }
  priority    = 1
  print { text = "${time} ${slot} ${stamp} ${n} ${priority} ${args}" }
  call "start" {}
}

event "start" {
  record "tally" { value = 1 }
  print { text = "${select(1, 1, 1)} ${min(int64)}" }
}
