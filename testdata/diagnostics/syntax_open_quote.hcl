model "quotes" {}

state "n { init = 0 }
state "m" { init = 0 }
