package ir

// Statements that only lowering makes. All from Goto on end their routine.
type (
	// Count adds one to the count of an event, a source or a conditional activity.
	Count struct {
		Step
		Of Declaration
	}
	// Launch runs an event, or starts a process, as one arrival of a source.
	Launch struct {
		Step
		Routine *Routine
		With    []Binding
	}
	// Vacate ends the innermost use, whose position it has. Resource is nil.
	Vacate struct {
		Step
		Resource Expr
	}
	// Goto goes on with another step. With Bounce it first leaves Go's stack,
	// since a loop may turn any number of times without waiting.
	Goto struct {
		Step
		To     *Event
		Bounce bool
	}
	// Suspend begins a Wait, Request, Meet, Parallel or Call, whose blocks have become steps.
	Suspend struct {
		Step
		Wait                                                      Stmt
		Next, OnTimeout, OnInterrupt, OnFull, OnPreempt, Together *Event
		Branches                                                  []*Event
		// exclusive is set inside a use that only one process can be in.
		exclusive bool
	}
	// Dismiss ends a together block.
	Dismiss struct{ Step }
	// Join ends a branch. The last one goes on with Next.
	Join struct {
		Step
		Next *Event
	}
	// End ends a process.
	End struct{ Step }
)

// Expressions that only lowering makes.
type (
	// Granted is the resource that a request has just been granted.
	Granted struct{ Term }
	// Remaining is what was left of the wait that has just been interrupted.
	Remaining struct{ Term }
	// RowTime is the Time at which a row arrives. It is an error before Previous.
	RowTime struct {
		Term
		Row, Previous, Time Expr
	}
	// TableTime is when the rates of a source, added up from the time Previous, reach Effort.
	TableTime struct {
		Term
		Source           *Source
		Previous, Effort Expr
	}
	// AtLeast is an int setting that is an error below Least.
	AtLeast struct {
		Term
		Value   Expr
		Least   int64
		Setting string
	}
)

// Ends reports whether nothing after these statements can run.
func Ends(body []Stmt) bool {
	for _, stmt := range body {
		switch s := stmt.(type) {
		case *Return, *Break, *Goto, *Suspend, *Dismiss, *Join, *End:
			return true
		case *Block:
			if Ends(s.Body) {
				return true
			}
		case *If:
			if Ends(s.Then) && Ends(s.Else) {
				return true
			}
		}
	}
	return false
}
