// Package check resolves the names and types of a parsed model, and builds its IR.
//
// Whatever fails is reported once and becomes nil, or a zero Type. Whatever is
// built on such a failure fails in silence, so one mistake gives one error.
package check

import (
	"slices"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// maxPasses is far more than the two that a model with lessons in it usually takes.
const maxPasses = 50

type checker struct {
	*source.Report
	model     *ir.Model
	modelForm *form // or nil

	names    map[string]*entry
	entries  []*entry // in the order declared, with those whose names are refused
	entryOf  map[ir.Declaration]*entry
	defaults map[*ir.Attribute]*task
	running  []*task
	depth    int // of expressions, across all running tasks

	sites    map[ir.Site][]writtenSite // by Block and Name
	untyped  map[*ir.Local]untypedLocal
	keys     map[*ir.Rendezvous]firstKey
	readOnly map[*ir.Local]bool
	badArgs  map[ir.Declaration]bool // their args could not be read
	lessons
	resourceFacts
}

// writtenSite is a draw that waits for its number.
type writtenSite struct {
	at   source.Span
	site *ir.Site
}

// Model checks the blocks of all files. If it reports errors, the model has nil
// for each expression that failed, and for each statement that was not
// understood a Release of a nil resource, since that is what it might be.
func Model(blocks []*syntax.Block, read FileReader, report *source.Report) *ir.Model {
	known := lessons{map[string]bool{}, map[source.Span]typeName{}}
	for pass := 1; ; pass++ {
		c := newChecker(report.Fork(), known.clone())
		c.run(blocks)
		learnt := c.count() > known.count()
		if learnt && pass == maxPasses {
			c.Error(c.Files[0].Span(0, 0), "too many counters or locals take their types from one another in a chain", "Record a float in a counter with `float(…)`, which needs no other's type.")
		}
		if !learnt || pass == maxPasses {
			c.readData(read)
			*report = *c.Report
			return c.model
		}
		known = c.lessons
	}
}

func newChecker(report *source.Report, known lessons) *checker {
	return &checker{
		Report:        report,
		model:         &ir.Model{Seed: 1, Replications: 1, Generator: ir.Generator{Name: generators[0]}},
		names:         map[string]*entry{},
		entryOf:       map[ir.Declaration]*entry{},
		defaults:      map[*ir.Attribute]*task{},
		sites:         map[ir.Site][]writtenSite{},
		lessons:       known,
		untyped:       map[*ir.Local]untypedLocal{},
		keys:          map[*ir.Rendezvous]firstKey{},
		readOnly:      map[*ir.Local]bool{},
		badArgs:       map[ir.Declaration]bool{},
		resourceFacts: newResourceFacts(),
	}
}

func (c *checker) run(blocks []*syntax.Block) {
	for _, block := range blocks {
		c.declare(block)
	}
	for _, e := range c.entries {
		e.outline()
	}
	for _, e := range c.entries {
		c.need(e.count, e.name.At)
		c.need(e.body, e.name.At)
	}
	c.modelBlock(blocks)
	c.initBlocks(blocks)
	c.checkRequests()
	c.numberSites()
	c.testBlocks(blocks)
}

// numberSites goes by the text, because checking does not visit a block in the order written.
func (c *checker) numberSites() {
	for _, uses := range c.sites {
		slices.SortFunc(uses, func(a, b writtenSite) int { return a.at.Compare(b.at) })
		for i, use := range uses {
			use.site.Use = int64(i)
		}
	}
}

// fail reports an error and returns the expression that stands for it.
func (c *checker) fail(at source.Span, summary, mend string) ir.Expr {
	c.Error(at, summary, mend)
	return nil
}
