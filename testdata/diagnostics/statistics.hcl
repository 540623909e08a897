model "statistics" {}

entity "customer" {}
list "line" { of = customer }
delay "lanes" {
  of    = customer
  count = 2
}
state "quiet" {
  init  = 0
  stats = false
}
activity "scan" { duration = 1 }

output "a" { value = stat.line.wait.mean }
output "b" { value = stat.line.length }
output "c" { value = stat.line.length.average }
output "d" { value = stat.line.length.occupancy }
output "e" { value = stat.lanes.wait.mean }
output "f" { value = stat.quiet.mean }
output "g" { value = stat.scan.count }
output "h" { value = stat.lanes[0].timeouts.mean }
output "i" { value = quantile(stat.lanes[0].wait.mean, 95) }
output "j" { value = stat.table[4] }

histogram "table" {
  of    = lanes[0].wait
  lower = 0
  width = 0
  bins  = 4
}
histogram "bare" { of = stat.customer.transit }
