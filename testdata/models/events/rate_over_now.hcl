# A total leaves out the warm-up, so dividing it by now draws a warning.
# run: -warmup 4.5
# warns: divide by elapsed()
# expect: wrong = 36
# expect: right = 65.4545 +- 0.0001

model "rate_over_now" { until = 10 }

source "door" {
  every = 1
  start = come
}

event "come" {}

output "wrong" { value = stat.come.count / (now / 60) }
output "right" { value = stat.come.count / (elapsed() / 60) }
