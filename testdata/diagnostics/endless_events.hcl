model "endless" {}

init {
  schedule "fail" {}
}
event "fail" {
  schedule "mend" { after = exponential(1) }
}
event "mend" {
  schedule "fail" { after = exponential(9) }
}
