package experiment

import (
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/report"
)

const (
	mostWarningsShown = 20
	progressDelay     = time.Second // shorter runs show no progress line
)

// runConsole owns standard error during a run: the model's printing, the
// progress line, and warnings.
type runConsole struct {
	model         *ModelInfo
	out           io.Writer
	terminal      bool
	began         time.Time
	progressWidth int // of the line now on the screen
	warnings      []report.RunWarning
}

func newRunConsole(model *ModelInfo, stderr io.Writer) *runConsole {
	c := &runConsole{model: model, out: stderr, began: time.Now()}
	if file, ok := stderr.(*os.File); ok && os.Getenv("TERM") != "dumb" {
		info, err := file.Stat()
		c.terminal = err == nil && info.Mode()&os.ModeCharDevice != 0
	}
	return c
}

// relay writes what a replication printed.
func (c *runConsole) relay(printed []byte) error {
	if len(printed) == 0 {
		return nil
	}
	c.eraseProgress()
	_, err := c.out.Write(printed)
	return writeFailure("to standard error", err)
}

// showProgress says that done of count runs are over, and the next has reached now.
// What is a format for the count, such as "%d replications".
func (c *runConsole) showProgress(done, count int64, what string, now, until float64) {
	elapsed := time.Since(c.began)
	if !c.terminal || elapsed < progressDelay {
		return
	}
	line, share := elapsed.Truncate(time.Second).String(), float64(done)
	if count > 1 {
		line += fmt.Sprintf(", %d of "+what+" done", done, count)
	}
	if now > 0 {
		line += ", at time " + strconv.FormatFloat(now, 'g', 6, 64)
		share += now / until
	}
	if count > 1 || !math.IsInf(until, 1) {
		line += fmt.Sprintf(", %.0f%%", math.Floor(100*share/float64(count)))
	}
	c.remark(fmt.Sprintf("\r%-*s", c.progressWidth, line))
	c.progressWidth = max(c.progressWidth, len(line))
}

func (c *runConsole) eraseProgress() {
	if c.progressWidth > 0 {
		c.remark("\r" + strings.Repeat(" ", c.progressWidth) + "\r")
		c.progressWidth = 0
	}
}

// noteWarnings keeps the new ones for finish, so that where they fall among
// printed lines does not depend on how replications were batched.
func (c *runConsole) noteWarnings(warnings []report.RunWarning) {
	for _, w := range warnings {
		if len(c.warnings) <= mostWarningsShown && !slices.Contains(c.warnings, w) {
			c.warnings = append(c.warnings, w)
		}
	}
}

func (c *runConsole) finish() {
	c.eraseProgress()
	for i, w := range c.warnings {
		if i == mostWarningsShown {
			c.remark(c.model.Name + ": further warnings are left out\n")
		} else {
			c.remark(warningText(c.model, w))
		}
	}
}

func warningText(model *ModelInfo, w report.RunWarning) string {
	if w.Position == (fault.Position{}) {
		return diagnosticText(model, w.At, "warning", w.Message)
	}
	w.Position.File = report.PrintableText(w.Position.File) // it may come from a results file
	return diagnosticText(&ModelInfo{Positions: []fault.Position{w.Position}}, 0, "warning", w.Message)
}

// notify writes a line of the simulator's own.
func (c *runConsole) notify(message string) {
	c.eraseProgress()
	c.remark(c.model.Name + ": " + report.PrintableText(message) + "\n")
}

// remark writes what is not worth failing a run for.
func (c *runConsole) remark(text string) { _, _ = io.WriteString(c.out, text) }
