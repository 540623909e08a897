package runtime

import "github.com/desgen/desgen/runtime/internal/experiment"

// SimulatorFlags describes the flags that every simulator has, in the order of its help.
func SimulatorFlags() []experiment.CommandFlag { return experiment.CommandFlags() }
