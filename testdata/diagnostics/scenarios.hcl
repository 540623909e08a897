model "bank" { until = 10 }

param "tellers" {
  default = 2
  min     = 1
}
constants { doors = 1 }

scenario "fine" {
  description = "Three tellers"
  tellers     = 3
}
scenario "typo" { teller = 3 }
scenario "no_param" { doors = 2 }
scenario "too_few" { tellers = 0 }
scenario "fraction" { tellers = 1.5 }
scenario "computed" { tellers = tellers + 1 }

output "o" { value = fine + elapsed(1) }
