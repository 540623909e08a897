package experiment

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
)

const mostScenarios = 10_000

// scenarioChoice is a scenario block, or none, with a value for each swept param.
type scenarioChoice struct {
	block ScenarioInfo
	swept []string // name=value
}

// chooseScenarios multiplies the scenario blocks by the sweeps. The last sweep varies fastest.
func chooseScenarios(model *ModelInfo, o *commandOptions) ([]scenarioChoice, error) {
	choices, err := chooseBlocks(model.Scenarios, o.scenarioNames)
	if err != nil {
		return nil, err
	}
	names, taken := paramNames(model.Params), slices.Clone(o.settings)
	for _, sweep := range o.sweeps {
		name, list := splitSetting(sweep)
		if !slices.Contains(names, name) {
			return nil, usageError(fmt.Sprintf("-sweep: the model has no param %q%s", name, nearestNameHint(name, names)))
		}
		if slices.ContainsFunc(taken, func(setting string) bool { other, _ := splitSetting(setting); return other == name }) {
			return nil, usageError("-sweep: param " + name + " is also given by -set or by another -sweep")
		}
		taken = append(taken, sweep)
		values, err := sweepValues(list, mostScenarios/len(choices))
		if err != nil {
			return nil, usageError("-sweep " + name + ": " + err.Error())
		}
		var multiplied []scenarioChoice
		for _, c := range choices {
			for _, value := range values {
				multiplied = append(multiplied, scenarioChoice{c.block, append(slices.Clip(c.swept), name+"="+value)})
			}
		}
		choices = multiplied
	}
	return choices, nil
}

func splitSetting(setting string) (name, value string) {
	name, value, _ = strings.Cut(setting, "=")
	return strings.TrimSpace(name), value
}

func chooseBlocks(blocks []ScenarioInfo, wanted []string) (choices []scenarioChoice, err error) {
	var names []string
	for _, block := range blocks {
		names = append(names, block.Name)
	}
	if wanted == nil {
		wanted = names
	}
	for i, name := range wanted {
		found := slices.Index(names, name)
		if found < 0 {
			return nil, usageError(fmt.Sprintf("-scenario: the model has no scenario %q%s", name, nearestNameHint(name, names)))
		}
		if slices.Index(wanted, name) == i {
			choices = append(choices, scenarioChoice{block: blocks[found]})
		}
	}
	if choices == nil {
		choices = []scenarioChoice{{}}
	}
	return choices, nil
}

// sweepValues splits a list at the commas outside brackets, and spells out its ranges.
func sweepValues(list string, most int) (values []string, err error) {
	depth, start := 0, 0
	for i, c := range list + "," {
		switch {
		case c == '[':
			depth++
		case c == ']':
			depth--
		case c == ',' && (depth <= 0 || i == len(list)):
			if item := strings.TrimSpace(list[start:i]); !strings.Contains(item, "..") {
				values = append(values, item)
			} else if values, err = appendSweepRange(values, item); err != nil {
				return nil, err
			}
			start = i + 1
			if len(values) > most {
				return nil, fmt.Errorf("that makes more than %d scenarios", mostScenarios)
			}
		}
	}
	return values, nil
}

// appendSweepRange counts in whole units of the last decimal, so that no step is rounded.
func appendSweepRange(values []string, text string) ([]string, error) {
	const largest = 1e18
	from, rest, _ := strings.Cut(text, "..")
	to, step, stepped := strings.Cut(rest, ":")
	if !stepped {
		step = "1"
	}
	parts, decimals := []string{from, to, step}, 0
	for _, part := range parts {
		_, fraction, _ := strings.Cut(strings.TrimSpace(part), ".")
		decimals = max(decimals, len(fraction))
	}
	var units [3]int64
	for i, part := range parts {
		whole, fraction, _ := strings.Cut(strings.TrimSpace(part), ".")
		n, err := strconv.ParseInt(whole+fraction+strings.Repeat("0", decimals-len(fraction)), 10, 64)
		units[i] = n
		if err != nil || whole+fraction == "" || n > largest || n < -largest || strings.Contains(text, "...") {
			return nil, fmt.Errorf("%q is not a range such as 2..6 or 0.5..1:0.1", text)
		}
	}
	span, stride := units[1]-units[0], units[2]
	switch {
	case !stepped && decimals > 0:
		return nil, errors.New(text + " needs a step, as in " + text + ":0.1")
	case stride == 0 || span != 0 && span < 0 != (stride < 0):
		return nil, errors.New(text + " never reaches its end; a range that falls is written 6..2:-1")
	}
	for i := range min(span/stride, mostScenarios) + 1 {
		value := fault.IntText(units[0] + i*stride)
		if decimals > 0 {
			x, _ := strconv.ParseFloat(value+"e-"+strconv.Itoa(decimals), 64)
			value = fault.FloatText(x)
		}
		values = append(values, value)
	}
	return values, nil
}
