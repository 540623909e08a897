package emit

import (
	"slices"
	"strconv"

	"github.com/desgen/desgen/ir"
)

// FrameField is Go for a field that a step needs in its frame.
func (g *Generator) FrameField(p *ir.Process, pattern, owner, goType string) string {
	name := g.StructField(p.Routine, pattern, owner)
	if field := name + " " + goType; !slices.Contains(g.FrameFields[p], field) {
		g.FrameFields[p] = append(g.FrameFields[p], field)
	}
	return name
}

// TaskIn is Go for the task of a step in a frame, ready for a selector.
func (g *Generator) TaskIn(frame string, step *ir.Event) string {
	if step.Branch == 0 {
		return frame + ".task"
	}
	return frame + "." + g.FrameField(step.Process, "branch "+strconv.Itoa(step.Branch), "", "*task")
}

// OwnTask is Go for the task that runs this step, ready for a selector.
func (b *Body) OwnTask() string { return b.G.TaskIn("f", b.Step) }
