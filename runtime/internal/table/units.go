package table

import "strings"

// SecondsIn gives the length of a model's time_unit, if it has a fixed one.
func SecondsIn(timeUnit string) (float64, bool) {
	milliseconds := millisecondsIn(timeUnit)
	return milliseconds / 1000, milliseconds > 0
}

// millisecondsIn is whole for every unit, and 0 for a word that is none.
func millisecondsIn(timeUnit string) float64 {
	switch strings.ToLower(strings.TrimSpace(timeUnit)) {
	case "milliseconds", "millisecond", "msecs", "msec", "ms":
		return 1
	case "seconds", "second", "secs", "sec", "s":
		return 1e3
	case "minutes", "minute", "mins", "min":
		return 60e3
	case "hours", "hour", "hrs", "hr", "h":
		return 3600e3
	case "days", "day", "d":
		return 24 * 3600e3
	case "weeks", "week", "wks", "wk", "w":
		return 7 * 24 * 3600e3
	}
	return 0
}
