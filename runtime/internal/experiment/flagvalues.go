package experiment

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/desgen/desgen/runtime/internal/report"
)

const mostShards = 1_000_000

// flagReader takes a flag's value, and returns what it wants in place of a bad one.
type flagReader func(text string) error

func countFlag(into *int64, least int64) flagReader {
	return func(text string) (err error) {
		*into, err = strconv.ParseInt(text, 10, 64)
		return wantUnless(err == nil && *into >= least, fmt.Sprintf("a whole number from %d up", least))
	}
}

func boundedFlag(into *int64, least, most int64) flagReader {
	return func(text string) error {
		err := countFlag(into, least)(text)
		return wantUnless(err == nil && *into <= most, fmt.Sprintf("a whole number from %d to %d", least, most))
	}
}

func positiveFlag(into *float64, most float64, explanation string) flagReader {
	return func(text string) (err error) {
		*into, err = strconv.ParseFloat(text, 64)
		return wantUnless(err == nil && *into > 0 && *into <= most, "a number above 0"+explanation)
	}
}

func timeFlag(into **float64, most float64) flagReader {
	return func(text string) error {
		t, err := strconv.ParseFloat(text, 64)
		if err != nil || !(t >= 0 && t <= most) {
			return errors.New("a time from 0 on")
		}
		t = math.Abs(t) // not -0
		*into = &t
		return nil
	}
}

func settingFlag(into *[]string, form string) flagReader {
	return func(text string) error {
		*into = append(*into, text)
		return wantUnless(strings.Contains(text, "="), form)
	}
}

func wantUnless(good bool, wanted string) error {
	if good {
		return nil
	}
	return errors.New(wanted)
}

func textFlag(into *string) flagReader {
	return func(text string) error {
		*into = text
		return wantUnless(text != "" && text[0] != '-', "a name")
	}
}

func listFlag(into *[]string) flagReader {
	return func(text string) error {
		*into = append(*into, "")
		return textFlag(&(*into)[len(*into)-1])(text)
	}
}

func switchFlag(into *bool) flagReader {
	return func(text string) error {
		*into = true
		return wantUnless(text == "", "no value")
	}
}

func (o *commandOptions) readSeed(text string) (err error) {
	o.seed, err = strconv.ParseUint(text, 10, 64)
	return wantUnless(err == nil, fmt.Sprint("a whole number from 0 to ", uint64(math.MaxUint64)))
}

func (o *commandOptions) readInput(text string) error {
	_, path := splitSetting(text)
	o.inputs = append(o.inputs, text)
	return wantUnless(path != "", "name=FILE")
}

func (o *commandOptions) readFormat(text string) error {
	o.format = resultsFormat(text)
	return wantUnless(o.format == textFormat || o.format == jsonFormat || o.format == csvFormat, "text, json or csv")
}

func (o *commandOptions) readTrace(text string) error {
	o.tracePath = text
	return wantUnless(text == "-" || text != "" && text[0] != '-', "a file's name, or - for standard error")
}

func (o *commandOptions) readMaxTime(text string) (err error) {
	o.maxTime, err = time.ParseDuration(text)
	return wantUnless(err == nil && o.maxTime > 0, "a duration such as 30s, 10m or 2h")
}

// readShare reads a number, or a percentage as the nearest float to its share of 1. It is NaN for anything else.
func readShare(text string) (share float64, percent bool) {
	text, percent = strings.CutSuffix(text, "%")
	if percent {
		text += "e-2"
	}
	share, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsInf(share, 0) {
		return math.NaN(), percent
	}
	return share, percent
}

func (o *commandOptions) readConfidence(text string) error {
	o.confidence, _ = readShare(text)
	if o.confidence > 1 {
		o.confidence, _ = readShare(text + "%")
	}
	return wantUnless(o.confidence >= 0.5 && o.confidence <= 0.999999, "a level from 50% to 99.9999%")
}

func (o *commandOptions) readPrecision(text string) error {
	metric, width, _ := strings.Cut(text, "=")
	target := report.PrecisionTarget{Metric: strings.TrimSpace(metric)}
	target.HalfWidth, target.Relative = readShare(strings.TrimSpace(width))
	o.precision = append(o.precision, target)
	return wantUnless(target.HalfWidth > 0 && target.Metric != "", "a metric and a half-width above 0, as in wait=2% or wait=0.1")
}

func (o *commandOptions) readWarmup(text string) error {
	o.warmup, o.warmupRule = nil, findWarmupRule(text)
	good := o.warmupRule != nil || timeFlag(&o.warmup, math.MaxFloat64)(text) == nil
	return wantUnless(good, "a time from 0 on, auto, auto:conway or auto:emshoff")
}

func (o *commandOptions) readShard(text string) error {
	index, count, _ := strings.Cut(text, "/")
	good := countFlag(&o.shard, 0)(index) == nil && boundedFlag(&o.shards, 1, mostShards)(count) == nil && o.shard < o.shards
	return wantUnless(good, fmt.Sprintf("I/N with I from 0 to N-1 and N up to %d, such as 0/4", mostShards))
}
