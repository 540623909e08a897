state "n" { init = 0 }
