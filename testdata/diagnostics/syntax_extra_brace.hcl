model "braces" {}

init {
  print { text = "one" }
  }
  print { text = "two" }
}
