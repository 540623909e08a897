package plan

import (
	"cmp"
	"maps"
	"slices"

	"github.com/desgen/desgen/ir"
)

// Stream is a place that draws, or that takes values from a sequence.
type Stream struct {
	ir.Site
	At ir.Pos
	// Number is that of the numbered stream that it draws from, or 0 if it has its own.
	Number int64
	// Pattern and Owner are what its Go names are made from.
	Pattern, Owner string
	// DrawsAhead is set if it only draws exponentials, and is too long for a few spare ones to matter.
	DrawsAhead bool
}

// HasShortStreams reports whether a stream can run into the numbers of the next.
func (p *Plan) HasShortStreams() bool {
	return p.Model.Generator.Name == "marse_roberts" || p.Model.Generator.Name == "lcg"
}

// OrderSite is where a list or a resource with a random order draws.
func OrderSite(d ir.Declaration) ir.Site { return ir.Site{Block: d.Header().Name, Name: "order"} }

// SortedStreams returns the streams by block, distribution and use.
func (p *Plan) SortedStreams() []*Stream {
	return slices.SortedFunc(maps.Values(p.Streams), func(a, b *Stream) int {
		return cmp.Or(cmp.Compare(a.Block, b.Block), cmp.Compare(a.Name, b.Name), cmp.Compare(a.Use, b.Use))
	})
}

// planStreams names each stream after what it is drawn for.
func (p *Plan) planStreams() {
	p.Streams = map[ir.Site]*Stream{}
	for _, declaration := range p.Model.Declarations {
		switch d := declaration.(type) {
		case *ir.Routine:
			eachInSetting(d.Body, nil, p.noteDrawsOf)
		case *ir.Entity:
			for _, attribute := range d.Attributes {
				p.noteDraws(attribute.Default, attribute.Name)
			}
		case *ir.List:
			p.noteOrder(d, d.Order)
		case *ir.Resource:
			p.noteOrder(d, d.Order)
		}
	}
	rest := func(node ir.Node) bool {
		p.noteDraw(node, "")
		return true
	}
	p.Program.Inspect(rest)
	seen := map[[2]string]int{}
	for _, s := range p.SortedStreams() {
		name := [2]string{s.Owner, s.Pattern}
		seen[name]++
		s.Pattern += numberAfter(seen[name])
	}
}

func (p *Plan) noteOrder(d ir.Declaration, order ir.Order) {
	if order == ir.Random {
		p.addStream(OrderSite(d), 0, d.Header().At, "")
	}
}

func (p *Plan) noteDrawsOf(stmt ir.Stmt, at setting) {
	purpose := ""
	switch s := stmt.(type) {
	case *ir.Let:
		purpose = s.Local.Name
	case *ir.Assign:
		purpose = nameIn(s.Target)
	case *ir.Schedule:
		purpose = s.Routine.Name
	case *ir.Request:
		purpose = subjectOf(s)
		p.noteDraws(s.Priority, purpose+" priority")
		p.noteDraws(s.Timeout, purpose+" timeout")
	case *ir.Wait, *ir.Meet, *ir.Call:
		purpose = landmarkOf(s, at).subject
	case *ir.If:
		purpose = firstSubject(s.Then)
	}
	for _, operand := range ir.Operands(stmt) {
		p.noteDraws(operand, purpose)
	}
}

func (p *Plan) noteDraws(e ir.Expr, purpose string) {
	ir.Inspect(e, func(node ir.Node) bool {
		p.noteDraw(node, purpose)
		return true
	})
}

func (p *Plan) noteDraw(node ir.Node, purpose string) {
	switch n := node.(type) {
	case *ir.Draw:
		p.addStream(n.Site, n.Stream, n.At, purpose)
	case *ir.Sequence:
		p.addStream(n.Site, 0, n.At, purpose)
	}
}

func (p *Plan) addStream(site ir.Site, number int64, at ir.Pos, purpose string) {
	if p.Streams[site] != nil {
		return
	}
	s := &Stream{Site: site, At: at, Number: number, Owner: site.Block, Pattern: "% · " + purpose + " " + site.Name}
	if site.Block == "" {
		s.Pattern = "init · " + site.Name
	}
	s.DrawsAhead = number == 0 && (site.Name == "exponential" || site.Name == "rate") && !p.HasShortStreams()
	p.Streams[site] = s
}
