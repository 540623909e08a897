package check

import (
	"strconv"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/ir"
)

// These keep a model within what Go compiles and a machine holds.
const (
	maxArrayDepth = 16
	maxElements   = 100_000   // of an array that is written out
	maxMembers    = 1_000_000 // of a family, and bins of a histogram; a simulator has the same limit
)

func (c *checker) isTooDeep(t ir.Type, at source.Span) bool {
	if t.Depth > maxArrayDepth {
		c.Error(at, "arrays are nested more than "+strconv.Itoa(maxArrayDepth)+" deep here", "Use one array, and work out the index.")
	}
	return t.Depth > maxArrayDepth
}

// manageable checks a fixed setting that says how many of something there are.
func (s *scope) manageable(f *form, name string, d domain) ir.Expr {
	count := s.fixed(f, name, ir.IntType, d)
	if intOr(count, 0) > maxMembers {
		return s.fail(f.value(name).Span(), quote(name)+" must be at most "+strconv.Itoa(maxMembers), "Each member has statistics of its own. For more, use entities or an array.")
	}
	return count
}
