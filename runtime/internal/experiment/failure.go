package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"unicode"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/report"
)

// modelFailure is a panic in generated code, with what is known of its circumstances.
type modelFailure struct {
	message  string
	at       fault.Place
	internal bool                 // it was no fault.Fault, so the mistake is not the model's
	routine  string               // empty outside any
	crowding *kernel.Overcrowding // if that is what it was

	scenario    string // its name, if it has one
	repeat      string // the flags that repeat it; empty outside a replication
	replication int64
	now         float64
}

func (f *modelFailure) Error() string { return f.message }

// guardModelCode turns a panic in work into a *modelFailure.
func guardModelCode(model *ModelInfo, work func() error) (err error) {
	defer func() {
		cause := recover()
		if cause == nil {
			return
		}
		failure := &modelFailure{message: fmt.Sprint(cause), internal: true}
		for _, method := range methodsOnStack() {
			if at, callsGo := model.GoCalls[method]; callsGo && failure.internal {
				failure.at, failure.internal, failure.message = at, false, "this Go function panicked: "+failure.message
			}
			if i := slices.IndexFunc(model.Routines, func(r RoutineInfo) bool { return r.Method == method }); i >= 0 {
				failure.routine = cmp.Or(failure.routine, model.Routines[i].Routine)
			}
		}
		if mistake, ok := cause.(fault.Fault); ok {
			failure.at, failure.internal = mistake.Where(), false
		}
		if crowding, ok := cause.(kernel.Overcrowding); ok {
			failure.crowding = &crowding
		}
		err = failure
	}()
	return work()
}

// placeInRun adds the run and its time to err, if that is a *modelFailure.
func placeInRun(err error, r *replicationRun, now float64) error {
	var failure *modelFailure
	if errors.As(err, &failure) {
		failure.scenario, failure.repeat = r.of.results.Name, r.of.repeatFlags(r.replication)
		failure.replication, failure.now = r.replication, now
	}
	return err
}

// methodsOnStack lists the callers that are methods of the simulator, the innermost first.
// A deferred call still has the panicking frames below it.
func methodsOnStack() (methods []string) {
	const receiver = "sim)."
	callers := make([]uintptr, 256)
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers)])
	for more := true; more; {
		var caller runtime.Frame
		caller, more = frames.Next()
		if i := strings.LastIndex(caller.Function, receiver); i >= 0 {
			// Closures and loop bodies have names such as arrival.func1 and arrival-range1.
			method := caller.Function[i+len(receiver):]
			methods = append(methods, method[:strings.IndexAny(method+".", ".-")])
		}
	}
	return methods
}

func (f *modelFailure) text(model *ModelInfo) string {
	var text string
	if f.internal {
		text = model.Name + ": internal error: " + report.PrintableText(f.message) + "; this is a bug in desgen, please report it\n"
	} else {
		text = diagnosticText(model, f.at, "error", f.message)
	}
	if f.scenario != "" {
		text += "  in scenario " + report.PrintableText(f.scenario) + "\n"
	}
	if f.repeat == "" {
		return text
	}
	where := fmt.Sprintf("replication %d", f.replication)
	if f.routine != "" {
		where = f.routine + " of " + where
	}
	text += fmt.Sprintf("  at time %s, in %s\n", strings.TrimSpace(fault.FloatText(f.now)+" "+model.TimeUnit), where)
	return text + "  to repeat it: " + f.repeat + "\n"
}

// diagnosticText is a message about a place, with its source line and a caret.
func diagnosticText(model *ModelInfo, at fault.Place, severity, message string) string {
	if at < 0 || int(at) >= len(model.Positions) {
		return fmt.Sprintf("%s: %s: %s\n", model.Name, severity, message)
	}
	p := model.Positions[at]
	text := fmt.Sprintf("%s:%d:%d: %s: %s\n", p.File, p.Line, p.Column, severity, message)
	if p.Text == "" {
		return text
	}
	// A tab becomes one space, which keeps the caret under its column.
	number := fmt.Sprintf("%5d", p.Line)
	return text + fmt.Sprintf("%s | %s\n%*s | %*s\n", number, report.PrintableText(p.Text), len(number), "", max(1, p.Column), "^")
}

// shellWord quotes word if a shell would otherwise change it.
func shellWord(word string) string {
	special := func(c rune) bool {
		return !unicode.IsLetter(c) && !unicode.IsDigit(c) && !strings.ContainsRune("_-+=.", c)
	}
	if !strings.ContainsFunc(word, special) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
