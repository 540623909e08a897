package ir

// Keyword is "param".
func (*Param) Keyword() string { return "param" }

// Keyword is "scenario".
func (*Scenario) Keyword() string { return "scenario" }

// Keyword is "constant".
func (*Constant) Keyword() string { return "constant" }

// Keyword is "input".
func (*Input) Keyword() string { return "input" }

// Keyword is "enum".
func (*Enum) Keyword() string { return "enum" }

// Keyword is "entity".
func (*Entity) Keyword() string { return "entity" }

// Keyword is "state".
func (*State) Keyword() string { return "state" }

// Keyword is "activity".
func (*Activity) Keyword() string { return "activity" }

// Keyword is "source".
func (*Source) Keyword() string { return "source" }

// Keyword is "counter".
func (*Counter) Keyword() string { return "counter" }

// Keyword is "tally".
func (*Tally) Keyword() string { return "tally" }

// Keyword is "histogram".
func (*Histogram) Keyword() string { return "histogram" }

// Keyword is "output".
func (*Output) Keyword() string { return "output" }

// Keyword is "invariant".
func (*Invariant) Keyword() string { return "invariant" }

// Keyword is "resource".
func (*Resource) Keyword() string { return "resource" }

// Keyword is "rendezvous".
func (*Rendezvous) Keyword() string { return "rendezvous" }

// Keyword is "list" or "delay".
func (l *List) Keyword() string { return either(l.IsDelay, "delay", "list") }

// Keyword is "function" or "activity".
func (f *Function) Keyword() string { return either(f.IsActivity, "activity", "function") }

// Keyword is "event" or "process".
func (r *Routine) Keyword() string { return either(r.IsProcess, "process", "event") }

func either(first bool, a, b string) string {
	if first {
		return a
	}
	return b
}
