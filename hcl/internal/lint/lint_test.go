package lint

import (
	"strings"
	"testing"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/ir"
)

// These stand for constructs that this package has never heard of.
type (
	newLoop    struct{ *ir.While }
	newRoutine struct{ *ir.Routine }
)

func TestUnknownBlocksOfStatementsAreNotSkipped(t *testing.T) {
	body := []ir.Stmt{&ir.Stop{}}
	for name, model := range map[string]*ir.Model{
		"newLoop":    {Init: []ir.Stmt{&newLoop{&ir.While{Body: body}}}},
		"newRoutine": {Declarations: []ir.Declaration{&newRoutine{&ir.Routine{Body: body}}}},
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				message, _ := recover().(string)
				if !strings.Contains(message, name) {
					t.Errorf("want a panic that names the type, got %q", message)
				}
			}()
			Model(model, &source.Report{})
		})
	}
}
