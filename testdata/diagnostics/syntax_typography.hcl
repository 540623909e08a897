# Pasted from a word processor. The model is still checked.
model “pasted” { time_unit = 'minutes' }

state "n" { init = 0 }
output "less" { value = n – 1 }
output "small" { value = n ≤ 1 }
output "wrong" { value = m }
