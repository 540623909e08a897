package runtime

import (
	"github.com/desgen/desgen/runtime/internal/experiment"
	"github.com/desgen/desgen/runtime/internal/journal"
	"github.com/desgen/desgen/runtime/internal/report"
)

type (
	// Experiment is what results files say without their model. Its Figures
	// give the scenarios and statistics of a simulator's report, spelled alike.
	Experiment = experiment.RecalledExperiment
	// Scenario is one of an Experiment's scenarios.
	Scenario = report.ViewedScenario
	// Statistic names one of an Experiment's metrics.
	Statistic = report.ViewedStatistic
	// Figure is a mean with its confidence interval, as numbers and as text.
	Figure = report.ViewedFigure
)

// ReadResults reads results files as a simulator's -merge does. args end in -merge and the files.
func ReadResults(args []string) (*Experiment, error) { return experiment.RecallExperiment(args) }

// IsResultsFile reports whether a file starts like one that -results writes.
func IsResultsFile(path string) bool { return journal.IsResultsFile(path) }

// FigureText spells a number to so many digits, as a simulator's report does.
func FigureText(x float64, digits int) string { return report.FigureText(x, digits) }
