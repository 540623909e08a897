package report

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/desgen/desgen/runtime"
)

// plain spells a name of the model as words.
func plain(name string) string { return strings.ReplaceAll(name, "_", " ") }

func capitalised(words string) string {
	first, size := utf8.DecodeRuneInString(words)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + words[size:]
}

func count[N int | int64](n N) string { return runtime.FigureText(float64(n), 1) }

func ownerOf(s runtime.Statistic) string {
	if s.Member < 0 {
		return plain(s.Name)
	}
	return fmt.Sprintf("%s[%d]", plain(s.Name), s.Member)
}

var partWords = map[string]string{
	"busy": "number in use", "queue": "number waiting", "length": "number waiting", "population": "number in the system",
	"wait": "wait", "transit": "time in the system", "utilization": "share of capacity in use", "count": "how many",
	"timeouts": "how many gave up", "refused": "how many were turned away", "preempted": "how many were interrupted",
}

var fieldWords = map[string]string{
	"mean": "average", "min": "least", "max": "greatest", "final": "final", "sd": "standard deviation of",
	"sum": "total", "area": "time-weighted total of", "count": "count of",
}

func partOf(s runtime.Statistic) string {
	if s.Kind == "list" {
		return "number in it"
	}
	return partWords[s.Part]
}

// titleOf says what a statistic is, as in "Counter: average wait".
func titleOf(s runtime.Statistic) string {
	what := strings.TrimSuffix(strings.TrimSpace(fieldWords[s.Field]+" "+partOf(s)), " of")
	switch {
	case s.Kind == "histogram":
		return s.Key
	case s.Field == "occupancy":
		what = partWords["utilization"]
	}
	return capitalised(strings.TrimSuffix(ownerOf(s)+": "+what, ": "))
}

// levelTitle says what a level is, as in "Counter: number waiting".
func levelTitle(name string) string {
	owner, part, _ := strings.Cut(name, ".")
	if part == "length" {
		return capitalised(plain(owner)) + ": number in it"
	}
	return capitalised(strings.TrimSuffix(plain(owner)+": "+partWords[part], ": "))
}

// unitOf is empty unless a statistic is known to be a time.
func unitOf(s runtime.Statistic, timeUnit string) string {
	if (s.Part == "wait" || s.Part == "transit") && s.Field != "count" {
		return timeUnit
	}
	return ""
}

func isShare(s runtime.Statistic) bool { return s.Part == "utilization" || s.Field == "occupancy" }

// rangeOf spells the ends of an interval to the decimals of its margin, or is empty.
func rangeOf(f runtime.Figure) string {
	if f.Margin == "" {
		return ""
	}
	margin, percent := strings.CutSuffix(f.Margin, "%")
	_, decimals, _ := strings.Cut(margin, ".")
	spell := func(x float64) string {
		if percent {
			x *= 100
		}
		if strings.Contains(margin, "e") {
			return runtime.FigureText(x, 6)
		}
		whole, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', len(decimals), 64), ".")
		if size, _ := strconv.ParseFloat(whole, 64); size != 0 {
			whole = runtime.FigureText(size, 15)
		}
		return strings.TrimSuffix(whole+"."+fraction, ".") + f.Margin[len(margin):]
	}
	return spell(f.Mean-f.HalfWidth) + " and " + spell(f.Mean+f.HalfWidth)
}
