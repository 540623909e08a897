package ir

// TestCase is a run of the model, and what must come of it. It is no part of the simulator.
type TestCase struct {
	Name string // free text
	At   Pos

	Scenario *Scenario      // or nil
	Params   []ParamSetting // they override the Scenario
	Inputs   []InputFile
	// These are literals, or nil for the simulator's own.
	Until, Warmup, Replications, Confidence Expr
	Seed                                    *uint64

	// A test has Expectations, or else the words of the error that must end the run.
	Expectations []Expectation
	Fails        string
	FailsAt      Pos
}

// InputFile gives an input another file, whose Path starts from the model's folder.
type InputFile struct {
	Input *Input
	Path  string
}

// Expectation is a claim about the mean of a statistic over the replications.
type Expectation struct {
	At        Pos
	Statistic string // its key in the results
	Claim     Claim
	// Value is that of Equals and Covers, with a bool as 0 or 1. Within is the tolerance of Equals.
	Value, Within float64
	// Min and Max are the bounds of Between. One may be infinite.
	Min, Max float64
	IsBool   bool // Value was written as a bool
}

// Claim is a kind of Expectation.
type Claim uint8

// What a test can claim of a statistic.
const (
	Equals  Claim = iota
	Between       // inclusive
	Covers        // Value is in its confidence interval
	IsNull        // it has a value in no replication
)
