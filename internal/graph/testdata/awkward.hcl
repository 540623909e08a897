model "1. \"q\" \\N <b>&amp;</b> #35; `x` %%{init: {}}%% $$a$$ *b* _c_ direction LR\nend 港" { until = 9 }

state "direction" { init = 0 }
state "style" { init = [1, 2] }

init {
  schedule "end" {}
}

event "end" {
  if {
    condition = direction % 2 < 1 && style[0] * 2 * 3 > 0
    schedule "graph" { after = 1 }
  }
}

event "graph" {
  start "node" {}
}

process "node" {
  wait { for = 1 }
  call "a-b" {}
  call "au002db" {}
  call "café" {}
}

process "subgraph" {
  wait { for = -direction }
}

event "a-b" {
  start "subgraph" {}
}

event "au002db" {}
event "café" {}
