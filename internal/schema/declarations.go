package schema

// Declarations are the top-level blocks, in the order in which messages list them.
var Declarations = []*Block{
	named(Block{Keyword: "activity", Settings: settings("duration", "args", "stream", "condition"), Inner: handlers("begin", "end")}),
	named(Block{Keyword: "counter", Family: true}),
	named(Block{
		Keyword: "delay", Family: true,
		Settings: settings("of = customer", "order", "rank", "capacity", "until", "then", "timeout", "on_timeout"),
	}),
	named(Block{
		Keyword: "entity", Settings: settings("stream"),
		Inner: []*Block{named(Block{Keyword: "attribute", Repeats: true, Settings: settings("type", "default")})},
	}),
	named(Block{Keyword: "enum", Settings: settings(`values = ["idle", "busy"]`)}),
	named(Block{Keyword: "event", Settings: settings("args", "priority", "stream"), Statements: true}),
	named(Block{Keyword: "function", Settings: settings("value", "args", "stream", "go", "returns", "random")}),
	named(Block{Keyword: "histogram", Settings: settings("of = stat.line.wait", "lower = 0", "width = 1", "bins = 10")}),
	named(Block{
		Keyword:  "input",
		Settings: settings("path", "origin", "separator", "decimal", "date_order", "lengths", "encoding", "totals"),
		Inner:    []*Block{named(Block{Keyword: "column", Repeats: true, Settings: settings("type = float", "header")})},
	}),
	named(Block{Keyword: "invariant", Settings: settings("condition = busy <= servers")}),
	named(Block{Keyword: "list", Family: true, Settings: settings("of = customer", "order", "rank", "capacity")}),
	named(Block{Keyword: "output", Settings: settings("value = stat.line.wait.mean")}),
	named(Block{Keyword: "param", Settings: settings("default", "type", "min", "max")}),
	named(Block{Keyword: "process", Settings: settings("args", "priority", "stream"), Statements: true}),
	named(Block{Keyword: "rendezvous", Family: true, Settings: settings("size", "sides")}),
	named(Block{
		Keyword: "resource", Family: true,
		Settings: settings("capacity", "order", "queue_limit", "preempt", "durations", "when_reduced"),
	}),
	named(Block{Keyword: "scenario", Assigns: true}),
	named(Block{
		Keyword:  "source",
		Settings: settings("start = arrival", "with", "batch", "limit", "every", "first", "rate", "durations", "from", "at", "stream"),
	}),
	named(Block{Keyword: "state", Family: true, Settings: settings("init", "type", "capacity", "stats")}),
	named(Block{Keyword: "tally", Family: true}),

	named(Block{
		Keyword:  "model",
		Settings: settings("time_unit", "until", "warmup", "replications", "seed", "generator", "sampling", "time_step", "origin"),
	}),
	{Keyword: "init", Described: true, Statements: true},
	{Keyword: "constants", Assigns: true},
	{
		Keyword: "test", Label: "what it shows",
		Settings: settings("params", "scenario", "inputs", "until", "warmup", "replications", "seed", "confidence", "fails"),
		Inner: []*Block{
			{Keyword: "expect", Label: "line.wait.mean", Repeats: true, Settings: settings("equals", "within", "min", "max", "covers")},
		},
	},
}

// named gives a block a name as its label, and a description.
func named(b Block) *Block {
	b.Label, b.Described = "name", true
	return &b
}
