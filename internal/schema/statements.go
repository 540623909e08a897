package schema

// Statements are in the order in which messages list them.
var Statements = []*Block{
	{Keyword: "assert", Settings: settings("condition = n > 0", "message")},
	{Keyword: "break"},
	{Keyword: "call", Label: "arrival", Settings: settings("with")},
	{Keyword: "cancel", Label: "arrival", Settings: settings("with", "all")},
	{Keyword: "destroy", Label: "c"},
	{Keyword: "else", Settings: settings("condition"), Statements: true},
	{Keyword: "enter", Label: "line", Settings: settings("entity = c")},
	{Keyword: "for", Label: "i", Settings: settings("in = range(10)"), Statements: true},
	{
		Keyword: "gather", Label: "batch", ProcessOnly: true,
		Settings: settings("key", "timeout"),
		Inner:    handlers("together", "on_timeout"),
	},
	{Keyword: "if", Settings: settings("condition = n > 0"), Statements: true},
	{Keyword: "interrupt", Label: "customer", Settings: settings("with", "all")},
	{Keyword: "jockey", Label: "teller[i]", Settings: settings("to = teller[i]")},
	{Keyword: "leave", Label: "line", Settings: settings("entity = c")},
	{Keyword: "let", Assigns: true},
	{
		Keyword: "match", Label: "assembly", ProcessOnly: true,
		Settings: settings("side", "key", "timeout"),
		Inner:    handlers("together", "on_timeout"),
	},
	{Keyword: "parallel", ProcessOnly: true, Inner: []*Block{{Keyword: "branch", Statements: true, Repeats: true}}},
	{Keyword: "print", Settings: settings(`text = "busy is ${busy}"`)},
	{Keyword: "record", Label: "served", Settings: settings("value")},
	{Keyword: "release", Label: "server", ProcessOnly: true, Settings: settings("amount")},
	{Keyword: "reprioritize", Label: "customer", Settings: settings("with", "all", "priority = 1")},
	{Keyword: "rerank", Label: "line", Settings: settings("entity = c", "rank")},
	{Keyword: "return"},
	{Keyword: "schedule", Label: "arrival", Settings: noticeSettings},
	{
		Keyword: "seize", Label: "server", ProcessOnly: true,
		Settings: requestSettings,
		Inner:    handlers("on_full", "on_timeout"),
	},
	{Keyword: "set", Label: "c.items", OptionalLabel: true, Assigns: true, Settings: settings("to = 1")},
	{Keyword: "start", Label: "customer", Settings: noticeSettings},
	{Keyword: "stop"},
	{
		Keyword: "use", Label: "server", ProcessOnly: true, Statements: true,
		Settings: requestSettings,
		Inner:    handlers("on_full", "on_timeout", "on_preempt"),
	},
	{
		Keyword: "wait", Label: "load", OptionalLabel: true, ProcessOnly: true,
		Settings: settings("for", "until", "in", "entity", "timeout"),
		Inner:    handlers("on_timeout", "on_interrupt"),
	},
	{Keyword: "while", Settings: settings("condition = n > 0"), Statements: true},
}

var (
	noticeSettings  = settings("after", "at", "with", "priority")
	requestSettings = settings("any_of", "amount", "priority", "timeout")
)

// handlers are blocks that hold only statements.
func handlers(keywords ...string) []*Block {
	blocks := make([]*Block, len(keywords))
	for i, keyword := range keywords {
		blocks[i] = &Block{Keyword: keyword, Statements: true}
	}
	return blocks
}
