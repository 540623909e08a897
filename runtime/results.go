package runtime

import (
	"github.com/desgen/desgen/runtime/internal/experiment"
	"github.com/desgen/desgen/runtime/internal/journal"
	"github.com/desgen/desgen/runtime/internal/report"
)

// The types in which the tool gets the figures that a simulator prints.
type (
	// Experiment is what results files hold.
	Experiment = experiment.RecalledExperiment
	// Figures are its results.
	Figures = report.ResultsView
	// Scenario is one of its scenarios.
	Scenario = report.ViewedScenario
	// Statistic is one of its metrics.
	Statistic = report.ViewedStatistic
	// Figure is a mean with its interval.
	Figure = report.ViewedFigure
	// StatisticTable is the statistics of one kind of declaration.
	StatisticTable = report.ViewedTable
	// Histogram is one of its histograms.
	Histogram = report.ViewedHistogram
)

// ReadResults reads results files as a simulator's -merge does. args end in -merge and the files.
func ReadResults(args []string) (*Experiment, error) { return experiment.RecallExperiment(args) }

// IsResultsFile reports whether a file starts like one.
func IsResultsFile(path string) bool { return journal.IsResultsFile(path) }

// FigureText spells a number to so many digits, as a simulator's report does.
func FigureText(x float64, digits int) string { return report.FigureText(x, digits) }
