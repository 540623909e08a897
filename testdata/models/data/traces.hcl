# Rows arrive at their times or after their gaps, in batches and up to a limit.
# run:
# prints: 0.25 timed 2
# prints: 0.25 timed 2
# prints: 0.5 timed 1
# prints: 1 gap 1
# prints: 1 gap 0
# prints: 3 gap 2
# prints: 3 timed 3
# prints: 3.5 gap 0.5
# expect: timed.count = 4
# expect: spaced.count = 4
# run: -input parties=nobody.csv
# expect: timed.count = 0
# run: -input parties=falling.csv
# fail: falling.csv, row 4, column gap: its time -2 is before the 1 of the row above
# run: -set offset=-1
# fail: parties.csv, row 2, column minute: its time -0.75 is before the run starts at 0

model "traces" {}

param "offset" { default = 0.0 }

input "parties" {
  path = "parties.csv"
  column "minute" { type = float }
  column "gap" { type = float }
  column "party" { type = int }
}

source "timed" {
  from  = parties
  at    = self.minute + offset
  batch = self.party
  limit = 4
  start = guest
  with  = { row = self }
}

source "spaced" {
  from  = parties
  every = self.gap
  start = tick
  with  = { gap = self.gap }
}

process "guest" {
  args = { row = parties }
  wait { for = 0 }
  print { text = "${now} timed ${row.party}" }
}

event "tick" {
  args = { gap = float }
  print { text = "${now} gap ${gap}" }
}
