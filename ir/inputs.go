package ir

// Input is a table that is read from a file before the run.
type Input struct {
	Named
	Columns []*Column
	// File names the data in messages. It is empty if every run must give a file.
	File string
	// Data is that file, as it was saved.
	Data []byte
	// These are as the model gives them, or empty. Origin may be the model's own.
	Origin, Separator, Decimal, DateOrder, Lengths, Encoding, Totals string
}

// Keyword is "input".
func (*Input) Keyword() string { return "input" }

func (*Input) inspectSettings(visitor) {}
func (*Input) measures() measures      { return measures{} }

// Column is a column of an input.
type Column struct {
	Named
	Type        Type   // an int, float, bool or enum
	IsTimestamp bool   // then Type is float
	Heading     string // what the file calls it, if that is not Name
	InOrder     bool   // a source arrives at its values
}

// Expressions on inputs. They are fixed if their operands are.
type (
	// Rows is the array of an input's rows.
	Rows struct {
		Term
		Input *Input
	}
	// Row is the one at Index.
	Row struct {
		Term
		Input *Input
		Index Expr
	}
	// Cell reads a column of a row.
	Cell struct {
		Term
		Row    Expr
		Column *Column
	}
	// Cells is the array of a column's values.
	Cells struct {
		Term
		Input  *Input
		Column *Column
	}
)

func (*Rows) operands() []Expr   { return nil }
func (e *Row) operands() []Expr  { return []Expr{e.Index} }
func (e *Cell) operands() []Expr { return []Expr{e.Row} }
func (*Cells) operands() []Expr  { return nil }

// RowType is the type of the input's rows.
func (in *Input) RowType() Type { return Type{Kind: RowKind, Of: in} }

// FileType says how the column's cells are read: as an int, float, bool, enum or timestamp.
func (c *Column) FileType() string {
	switch {
	case c.IsTimestamp:
		return "timestamp"
	case c.Type.Kind == EnumKind:
		return "enum"
	}
	return c.Type.String()
}
