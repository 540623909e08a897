package check

import (
	"maps"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/internal/schema"
	"github.com/desgen/desgen/ir"
)

func TestEveryBlockHasItsCheck(t *testing.T) {
	checked := slices.Concat(slices.Collect(maps.Keys(statementChecks)), slices.Collect(maps.Keys(declarers)), []string{"model", "init", "constants", "test"})
	described := schema.Keywords(slices.Concat(schema.Statements, schema.Declarations))
	slices.Sort(checked)
	slices.Sort(described)
	if diff := cmp.Diff(described, checked); diff != "" {
		t.Errorf("(-in the schema +in the checker)\n%s", diff)
	}
}

func TestDeclarationsAgreeWithTheirSchema(t *testing.T) {
	word := syntax.Word{At: source.NewFile("m.hcl", "", 0).Span(0, 0)}
	for keyword, declare := range declarers {
		c, kind := newChecker(&source.Report{}, lessons{}), declarationKind(keyword)
		declaration := declare(c, &entry{name: word, form: c.form(&syntax.Block{}, kind)})
		_, isCountable := declaration.(ir.Countable)
		if declaration.Keyword() != keyword || isCountable != kind.Family {
			t.Errorf("%s, with Family %t, makes a %T whose keyword is %s", keyword, kind.Family, declaration, declaration.Keyword())
		}
	}
}
