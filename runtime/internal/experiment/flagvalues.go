package experiment

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/desgen/desgen/runtime/internal/report"
)

const mostShards = 1_000_000

func readCountFlag(into *int64, text string, least int64) (err error) {
	if *into, err = strconv.ParseInt(text, 10, 64); err != nil || *into < least {
		return fmt.Errorf("a whole number from %d up", least)
	}
	return nil
}

func readTimeFlag(into **float64, text string, most float64) error {
	t, err := strconv.ParseFloat(text, 64)
	if err != nil || !(t >= 0 && t <= most) {
		return errors.New("a time from 0 on")
	}
	t = math.Abs(t) // not -0
	*into = &t
	return nil
}

func textFlag(into *string) func(string) error {
	return func(text string) error {
		if *into = text; text == "" || text[0] == '-' {
			return errors.New("a name")
		}
		return nil
	}
}

func listFlag(into *[]string) func(string) error {
	return func(text string) error {
		*into = append(*into, "")
		return textFlag(&(*into)[len(*into)-1])(text)
	}
}

func switchFlag(into *bool) func(string) error {
	return func(text string) error {
		if *into = true; text != "" {
			return errors.New("no value")
		}
		return nil
	}
}

// readShare reads a number, or a percentage as the nearest float to its share of 1. It is NaN for anything else.
func readShare(text string) (share float64, percent bool) {
	if text, percent = strings.CutSuffix(text, "%"); percent {
		text += "e-2"
	}
	share, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsInf(share, 0) {
		return math.NaN(), percent
	}
	return share, percent
}

func (o *commandOptions) readConfidence(text string) error {
	if o.confidence, _ = readShare(text); o.confidence > 1 {
		o.confidence, _ = readShare(text + "%")
	}
	if !(o.confidence >= 0.5 && o.confidence <= 0.999999) {
		return errors.New("a level from 50% to 99.9999%")
	}
	return nil
}

func (o *commandOptions) readPrecision(text string) error {
	metric, width, _ := strings.Cut(text, "=")
	target := report.PrecisionTarget{Metric: strings.TrimSpace(metric)}
	if target.HalfWidth, target.Relative = readShare(strings.TrimSpace(width)); !(target.HalfWidth > 0) || target.Metric == "" {
		return errors.New("a metric and a half-width above 0, as in wait=2% or wait=0.1")
	}
	o.precision = append(o.precision, target)
	return nil
}

func (o *commandOptions) readWarmup(text string) error {
	o.warmup, o.warmupRule = nil, findWarmupRule(text)
	if o.warmupRule == nil && readTimeFlag(&o.warmup, text, math.MaxFloat64) != nil {
		return errors.New("a time from 0 on, auto, auto:conway or auto:emshoff")
	}
	return nil
}

func (o *commandOptions) readShard(text string) error {
	index, count, _ := strings.Cut(text, "/")
	if readCountFlag(&o.shard, index, 0) != nil || readCountFlag(&o.shards, count, 1) != nil || o.shard >= o.shards || o.shards > mostShards {
		return fmt.Errorf("I/N with I from 0 to N-1 and N up to %d, such as 0/4", mostShards)
	}
	return nil
}
