// Package ir is the typed form of a model. It lowers every world view to event
// routines and analyses them. It knows neither HCL nor Go syntax.
//
// # Models
//
// A [Model] is a list of [Declaration] values, which [All] picks by type. They
// hold statements ([Stmt]) and expressions ([Expr]). A Model is always well typed:
// every conversion is explicit, and every name is a pointer to what it means.
// Nothing in this package changes one.
//
// [Inspect] walks what is written, and [Evaluates] also follows names to what
// they stand for. A type switch over declarations or nodes needs a default,
// since the language can gain new ones. The walkers panic on a node of another package.
//
// # Programs
//
// [Lower] turns a Model into a [Program]: each [Event] runs within one instant, a
// [Process] is a state machine of such events, and a [Watch] is a condition to try
// again when what it reads has changed. Only a Program has the statements [Count],
// [Launch], [Vacate], [Goto], [Suspend], [Dismiss], [Join] and [End], and the
// expressions [Granted], [Remaining], [RowTime], [TableTime] and [AtLeast].
//
// # Analyses
//
// [Usage] tells a back end what it can leave out. [Bounds], [IsPure], [IsFixed],
// [CannotFail], [NeverNaN] and [NeverNegative] tell it which checks and copies are
// needless, and [Program.LoneNotices] whether it needs an event list at all. These
// are cautious: what they cannot prove they deny.
package ir
