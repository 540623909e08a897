package check

import (
	"slices"
	"strings"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

var confidenceLevel = domain{"from 0.5 to 0.999999", func(x float64) bool { return x >= 0.5 && x <= 0.999999 }}

// testBlocks comes after all else, since a test reads the model and nothing reads a test.
func (c *checker) testBlocks(blocks []*syntax.Block) {
	kind := declarationKind("test")
	places := map[string]ir.Pos{}
	params, inputs := without[*ir.Param](c, "default"), without[*ir.Input](c, "path")
	for _, block := range blocks {
		if block.Keyword.Text != "test" || block.Broken || !c.labelsFit(block, kind) {
			continue
		}
		label := block.Labels[0]
		test := &ir.TestCase{Name: strings.Join(strings.Fields(label.Text), " "), At: block.Keyword.At.Pos()}
		first, taken := places[test.Name]
		switch {
		case test.Name == "":
			c.Error(label.At, "the test needs a name", "Say what it shows, as in `test \"nobody waits at night\" { … }`.")
		case taken:
			c.Error(label.At, "there is already a test "+quote(test.Name)+", on "+source.Place(first, test.At), "Rename one of the two.")
		default:
			places[test.Name] = test.At
		}
		s, f := c.topScope(""), c.form(block, kind)
		s.testRun(f, test)
		s.testParams(f, test, params)
		s.testInputs(f, test, inputs)
		s.testOutcome(f, test)
		c.model.Tests = append(c.model.Tests, test)
	}
}

// without returns the declarations of one type that lack a setting.
func without[D ir.Declaration](c *checker, setting string) []D {
	return slices.DeleteFunc(ir.All[D](c.model), func(d D) bool { return c.entryOf[d].form.has(setting) })
}

func (s *scope) testRun(f *form, test *ir.TestCase) {
	test.Until = s.literal(f, "until", ir.FloatType, notNegative)
	test.Warmup = s.literal(f, "warmup", ir.FloatType, finiteSize)
	test.Replications = s.literal(f, "replications", ir.IntType, positive)
	test.Confidence = s.literal(f, "confidence", ir.FloatType, confidenceLevel)
	if f.has("seed") {
		test.Seed = new(s.seed(f.value("seed")))
	}
	until, warmup, written := s.model.Until, s.model.Warmup, ""
	if f.has("until") {
		until, written = test.Until, "until"
	}
	if f.has("warmup") {
		warmup, written = test.Warmup, "warmup"
	}
	if written != "" {
		s.warmupWithinRun(warmup, until, f.value(written))
	}
}

func (s *scope) testParams(f *form, test *ir.TestCase, required []*ir.Param) {
	before := s.Errors()
	if name, ok := f.name("scenario", "a scenario"); ok {
		test.Scenario, _ = s.declared(name, "scenario", is[*ir.Scenario]).(*ir.Scenario)
	}
	items, _ := f.items("params", "params = { servers = 2 }")
	for _, item := range items {
		if setting, ok := s.paramSetting(item, "a test's value"); ok {
			test.Params = append(test.Params, setting)
		}
	}
	if s.Errors() > before || f.has("scenario") && test.Scenario == nil {
		return
	}
	given := test.Params
	if test.Scenario != nil {
		given = slices.Concat(given, test.Scenario.Settings)
	}
	for _, param := range required {
		isSet := slices.ContainsFunc(given, func(setting ir.ParamSetting) bool { return setting.Param == param })
		if !isSet && param.Type != noType {
			f.lacks("a value for the "+title(param), "It has no default. Add "+quote("params = { "+param.Name+" = … }")+".")
		}
	}
}

func (s *scope) testInputs(f *form, test *ir.TestCase, required []*ir.Input) {
	before := s.Errors()
	items, _ := f.items("inputs", `inputs = { visits = "monday.csv" }`)
	for _, item := range items {
		input, _ := s.declared(item.Name, "input", is[*ir.Input]).(*ir.Input)
		path, isText := s.plainText(item.Value, "the file of an input")
		if isText && path == "" {
			s.Error(item.Value.Span(), "the file of an input needs a name", "Give its path from the folder of the model's file.")
		}
		test.Inputs = append(test.Inputs, ir.InputFile{Input: input, Path: path})
	}
	if s.Errors() > before {
		return
	}
	for _, input := range required {
		isGiven := slices.ContainsFunc(test.Inputs, func(file ir.InputFile) bool { return file.Input == input })
		if !isGiven {
			f.lacks("a file for the "+title(input), "It has no `path`. Add "+quote("inputs = { "+input.Name+` = "…" }`)+".")
		}
	}
}

func (s *scope) testOutcome(f *form, test *ir.TestCase) {
	if words, ok := f.text("fails"); ok {
		test.Fails, test.FailsAt = words, f.settings["fails"].Name.At.Pos()
		if strings.TrimSpace(words) == "" {
			s.Error(f.value("fails").Span(), "`fails` needs some words of the error", "Without them, any mistake would pass the test.")
		}
	}
	replications := s.model.Replications
	if f.has("replications") {
		replications = intOr(test.Replications, 0)
	}
	for _, expect := range f.parts {
		if f.has("fails") {
			s.Error(expect.at(), "`expect` cannot go with `fails`", "A run that fails has no results. Make two tests of it.")
		} else {
			test.Expectations = append(test.Expectations, s.expectation(expect, replications))
		}
	}
	if len(f.block.Blocks) == 0 && !f.has("fails") {
		f.lacks("something to check", "Add `expect \"line.wait.mean\" { max = 5 }`, or `fails = \"words of the error\"`.")
	}
}
