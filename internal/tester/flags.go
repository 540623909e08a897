package tester

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/ir"
)

// flags make the simulator do a test's run.
func (s Suite) flags(test *ir.TestCase) []string {
	var flags []string
	scenario, params := s.choice(test)
	if scenario != nil {
		flags = append(flags, "-scenario", scenario.Name)
	}
	for _, setting := range params {
		flags = append(flags, "-set", setting.Param.Name+"="+literal(setting.Value))
	}
	for _, file := range test.Inputs {
		path := filepath.FromSlash(file.Path)
		if !filepath.IsAbs(path) {
			path = filepath.Join(s.folder(), path)
		}
		flags = append(flags, "-input", file.Input.Name+"="+path)
	}
	add := func(flag string, value ir.Expr) {
		if value != nil {
			flags = append(flags, flag, literal(value))
		}
	}
	add("-until", test.Until)
	add("-warmup", test.Warmup)
	add("-reps", test.Replications)
	add("-confidence", test.Confidence)
	if test.Seed != nil {
		flags = append(flags, "-seed", strconv.FormatUint(*test.Seed, 10))
	}
	return flags
}

// choice gives a test without a scenario the params' defaults. A simulator that
// has scenarios always runs one, so that takes the first with its settings undone.
func (s Suite) choice(test *ir.TestCase) (*ir.Scenario, []ir.ParamSetting) {
	scenarios := ir.All[*ir.Scenario](s.Model)
	if test.Scenario != nil || scenarios == nil {
		return test.Scenario, test.Params
	}
	params := slices.Clone(test.Params)
	for _, setting := range scenarios[0].Settings {
		if !slices.ContainsFunc(params, func(given ir.ParamSetting) bool { return given.Param == setting.Param }) {
			params = append(params, ir.ParamSetting{Param: setting.Param, Value: setting.Param.Default})
		}
	}
	return scenarios[0], params
}

// literal spells a number, a bool or an array of them as a flag takes it.
func literal(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.Int:
		return strconv.FormatInt(e.Value, 10)
	case *ir.Float:
		return exact(e.Value)
	case *ir.Bool:
		return strconv.FormatBool(e.Value)
	}
	var elements []string
	for _, element := range e.(*ir.ArrayOf).Elements {
		elements = append(elements, literal(element))
	}
	return "[" + strings.Join(elements, ",") + "]"
}
