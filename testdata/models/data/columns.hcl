# Every type of column, read in every way, from a file as a spreadsheet saved it.
# run:
# prints: patients[0] -30 10 urgent 0 true
# prints: patients[3] 1515 60 walk_in 0 true
# prints: [urgent, walk_in, urgent, walk_in] [0, 2, 1, 0]
# expect: rows = 4
# expect: fees = 1343
# expect: urgent_work = 11.5
# expect: backlog.length.final = 1
# expect: longest = 3
# expect: lane[2].count = 1
# expect: kept = 4.5
# run: -set pick=4
# fail: there is no row at index 4: patients.csv has 4

model "columns" {
  time_unit = "minutes"
  origin    = "2026-03-13 08:00"
}

enum "kind" { values = ["urgent", "walk_in"] }
param "pick" { default = 1 }

input "patients" {
  path = "patients.csv"
  column "kind" { type = kind }
  column "arrived_at" { type = timestamp }
  column "work" {
    type   = float
    header = "Length of visit"
  }
  column "escorts" { type = int }
  column "insured" { type = bool }
  column "fee" { type = float }
}

constants { most_escorts = max(patients[*].escorts) }

entity "patient" {
  attribute "record" { type = patients }
}

list "backlog" { of = patient }
counter "lane" { count = most_escorts + 1 }

state "chosen" { init = patients[pick] }

init {
  for "p" {
    in = patients
    record "lane[p.escorts]" {}
    if {
      condition = p.arrived_at < 0
      enter "backlog" { entity = new(patient, { record = p }) }
    }
  }
  call "show" { with = { p = first(backlog).record } }
  schedule "show" { with = { p = last(patients) } }
  schedule "summary" { after = 1 }
}

event "show" {
  args = { p = patients }
  print { text = "${p} ${p.arrived_at} ${p.work} ${p.kind} ${p.escorts} ${p.insured}" }
}

event "summary" {
  let { escorts = patients[*].escorts }
  set "escorts[0]" { to = 9 }
  print { text = "${patients[*].kind} ${patients[*].escorts}" }
}

output "rows" { value = length(patients) }
output "fees" { value = sum(patients[*].fee) }
output "urgent_work" { value = sum([for p in patients : p.work if p.kind == kind.urgent]) }
output "longest" { value = argmax(patients[*].work) }
output "kept" { value = chosen.work }
