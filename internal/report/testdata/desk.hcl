model "desk" {
  description  = "</p><script>alert('model')</script>"
  time_unit    = "</text><img src=x>"
  until        = 2000
  replications = 6
}

param "clerks" { default = 2 }
param "gap" { default = 1.0 }
param "lockers" { default = 2 }
param "fails_at" { default = infinity }

resource "desk" {
  description = "\"><iframe src=//example.invalid>\u202e\u2067\u001b"
  capacity    = clerks
}

resource "locker" { count = lockers }

source "door" {
  every = exponential(gap)
  start = visitor
}

process "visitor" {
  use "desk" {
    call "paperwork" {}
  }
  use "locker[0]" {
    wait { for = 0.25 }
  }
}

process "paperwork" {
  wait { for = exponential(1.5) }
}

invariant "lasts" { condition = now < fails_at }

histogram "waits" {
  description = "<svg onload=alert(1)>"
  of          = stat.desk.wait
  lower       = 0
  width       = 1
  bins        = 10
}

output "mean_wait" {
  description = "<b>Minutes</b> & more"
  value       = stat.desk.wait.mean
}

output "cost" { value = 10 * clerks + 5 * stat.desk.queue.mean }
