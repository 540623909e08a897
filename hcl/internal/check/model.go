package check

import (
	"math"
	"strconv"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/internal/schema"
	"github.com/desgen/desgen/ir"
)

// generators has the default first.
var generators = []string{"xoshiro256", "mrg32k3a", "lfsr113", "marse_roberts"}

func (c *checker) modelBlock(blocks []*syntax.Block) {
	var first *syntax.Block
	misspelt := false
	for _, block := range blocks {
		keyword := block.Keyword
		switch {
		case keyword.Text != "model":
			misspelt = misspelt || !schema.IsDeclaration(keyword.Text) && nearest(keyword.Text, []string{"model"}) != ""
		case first != nil:
			c.Error(keyword.At, "there is already a `model` block, on "+source.Place(first.Keyword.At.Pos(), keyword.At.Pos()),
				"A model has one. The files of a folder make one model together, so name a single file, or keep each model in its own folder.")
		default:
			first = block
		}
	}
	switch {
	case first == nil && !misspelt:
		c.Error(c.Files[0].Span(0, 0), "there is no `model` block", "Start with `model \"name\" {}`.")
	case first != nil && !first.Broken:
		c.modelSettings(first)
	}
}

func (c *checker) modelSettings(block *syntax.Block) {
	m, s := c.model, c.topScope("")
	f := c.form(block, declarationKind("model"))
	c.modelForm = f
	if c.labelsFit(block, f.kind) {
		label := block.Labels[0]
		m.Named = ir.Named{Name: label.Text, At: label.At.Pos()}
		if asName(m.Name) == "" {
			c.Error(label.At, "the model needs a name", "Write `model \"name\" { … }`.")
		}
	}
	m.Description = f.description()
	m.TimeUnit, _ = f.text("time_unit")
	m.Origin, _ = f.text("origin")
	m.Inverse = f.option("sampling", "inverse") == 0
	m.Replications = intOr(s.literal(f, "replications", ir.IntType, positive), m.Replications)
	s.generator(f)
	if f.has("seed") {
		m.Seed = s.seed(f.value("seed"))
	}

	m.Until = s.fixed(f, "until", ir.FloatType, notNegative)
	m.Warmup = s.fixed(f, "warmup", ir.FloatType, finiteSize)
	m.TimeStep = s.fixed(f, "time_step", ir.FloatType, finitePositive)
	c.warmupWithinRun(m.Warmup, m.Until, f.value("warmup"))
	if until, _ := number(m.Until); math.IsInf(until, 1) {
		m.Until = nil
	}
}

func (c *checker) warmupWithinRun(warmup, until ir.Expr, written syntax.Expr) {
	end, endKnown := number(until)
	cut, ok := number(warmup)
	if ok && endKnown && cut > end {
		c.Error(written.Span(), "the warm-up ends at "+spell(cut)+", after the run does at "+spell(end), "`until` counts from time 0 and includes the warm-up. Raise it, or lower `warmup`.")
	}
}

// unsigned checks a literal that may need all of 64 bits.
func (s *scope) unsigned(e syntax.Expr, what string) (uint64, bool) {
	if digits, ok := e.(*syntax.Number); ok {
		if value, err := strconv.ParseUint(digits.Digits, 10, 64); err == nil {
			return value, true
		}
	}
	value := s.mustBeLiteral(s.within(s.inlined().expect(e, ir.IntType, what), e.Span(), notNegative, what), e, what)
	return uint64(intOr(value, 0)), value != nil
}

func (s *scope) generator(f *form) {
	const lcgUsage = "lcg(multiplier, increment, modulus)"
	lcg, isCall := f.value("generator").(*syntax.Call)
	if !isCall {
		if name, ok := f.value("generator").(*syntax.String); ok && name.At.Text() == `"lcg"` {
			s.Error(name.At, "an `lcg` needs its three numbers", "Write "+quote(lcgUsage)+", without quotes.")
		} else if chosen := f.option("generator", generators...); chosen >= 0 {
			s.model.Generator.Name = generators[chosen]
		}
		return
	}
	if lcg.Name.Text != "lcg" {
		s.Error(lcg.Name.At, "there is no generator called "+quote(lcg.Name.Text), "It can be "+listOf(generators, "or")+" in quotes, or "+quote(lcgUsage)+".")
		return
	}
	params := []string{"multiplier", "increment", "modulus"}
	if !s.hasArgs(lcg, params, 3, 3) {
		return
	}
	multiplier, ok1 := s.unsigned(lcg.Args[0], "the multiplier")
	increment, ok2 := s.unsigned(lcg.Args[1], "the increment")
	modulus, ok3 := s.unsigned(lcg.Args[2], "the modulus")
	order := "The order is " + quote(lcgUsage) + "."
	switch {
	case !ok1 || !ok2 || !ok3:
	case modulus < 2 || modulus > 1<<63:
		s.Error(lcg.Args[2].Span(), "the modulus must be from 2 to 2^63", order)
	case multiplier == 0 || multiplier >= modulus:
		s.Error(lcg.Args[0].Span(), "the multiplier must be above 0 and below the modulus", order)
	case increment >= modulus:
		s.Error(lcg.Args[1].Span(), "the increment must be below the modulus", order)
	default:
		s.model.Generator = ir.Generator{Name: "lcg", Multiplier: multiplier, Increment: increment, Modulus: modulus}
	}
}

// seed checks the seed, which for two of the generators is their very state.
func (s *scope) seed(written syntax.Expr) uint64 {
	seed, ok := s.unsigned(written, "`seed`")
	least, most := uint64(0), uint64(math.MaxUint64)
	switch generator := s.model.Generator; generator.Name {
	case "mrg32k3a":
		least, most = 1, 4294944442
	case "lcg":
		least, most = 1-min(generator.Increment, 1), generator.Modulus-1
	}
	if ok && (seed < least || seed > most) {
		s.Error(written.Span(), "this generator cannot start from this seed", "Give one from "+strconv.FormatUint(least, 10)+" to "+strconv.FormatUint(most, 10)+".")
	}
	return seed
}

func (c *checker) initBlocks(blocks []*syntax.Block) {
	for _, block := range blocks {
		if block.Keyword.Text == "init" && !block.Broken {
			f := c.form(block, declarationKind("init"))
			c.labelsFit(block, f.kind)
			f.description()
			c.model.Init = append(c.model.Init, &ir.Block{Step: f.step(), Body: c.topScope("").body(f.body)})
		}
	}
}
