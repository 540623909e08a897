model "endless" {}

init {
  start "machine" {}
}
process "machine" {
  while {
    condition = true
    wait { for = 1 }
  }
}
