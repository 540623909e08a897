package check

import (
	"slices"

	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

func (c *checker) input(e *entry) ir.Declaration {
	input, f := &ir.Input{}, e.form
	e.outline = func() {
		input.File, _ = f.text("path")
		input.Origin, _ = f.text("origin")
		input.Separator, _ = f.text("separator")
		input.Decimal, _ = f.text("decimal")
		input.DateOrder, _ = f.text("date_order")
		input.Lengths, _ = f.text("lengths")
		input.Encoding, _ = f.text("encoding")
		input.Totals, _ = f.text("totals")
		for _, column := range f.parts {
			if c.isColumnName(input, column.block.Labels[0]) {
				input.Columns = append(input.Columns, c.column(column))
			} else {
				f.confused = true
			}
		}
		if input.Columns == nil {
			f.lacks("a `column` block", "Add `column \"arrival\" { type = float }` for each column that the model reads.")
		}
	}
	return input
}

func (c *checker) isColumnName(input *ir.Input, name syntax.Word) bool {
	switch {
	case !syntax.IsName(name.Text):
		c.Error(name.At, quote(name.Text)+" cannot be a name", "Give the column a name of letters, digits and `_`. If the file's header differs by more than case and spaces, add "+
			quote(`header = "`+name.Text+`"`)+".")
	case columnCalled(input, name.Text) != nil:
		c.Error(name.At, "the "+title(input)+" has "+quote(name.Text)+" already", "Remove or rename one of the two.")
	default:
		return true
	}
	return false
}

func (c *checker) column(f *form) *ir.Column {
	name := f.block.Labels[0]
	column := &ir.Column{Named: ir.Named{Name: name.Text, Description: f.description(), At: name.At.Pos()}}
	column.Heading, _ = f.text("header")
	const types = "A column is `int`, `float`, `bool`, `timestamp` or an enum. A `float` also takes lengths such as 00:04:30."
	word, isWord := f.value("type").(*syntax.Name)
	switch {
	case !f.has("type"):
	case isWord && word.Text == "timestamp" && (c.names[word.Text] == nil || !isType(c.names[word.Text].declaration)):
		column.Type, column.IsTimestamp = ir.FloatType, true
	case isWord && c.names[word.Text] == nil && basicTypes[word.Text] == noType:
		c.Error(word.At, "there is no type called "+quote(word.Text),
			c.suggest(word.Text, append(c.namesOf(is[*ir.Enum]), "int", "float", "bool", "timestamp"), types))
	default:
		t := c.writtenType(f.value("type"))
		if t.IsNumber() || t == ir.BoolType || t.Kind == ir.EnumKind && t.Depth == 0 {
			column.Type = t
		} else if t != noType {
			c.Error(f.value("type").Span(), "a column cannot hold "+describe(t), types)
		}
	}
	return column
}

func columnCalled(input *ir.Input, name string) *ir.Column {
	if i := slices.IndexFunc(input.Columns, func(column *ir.Column) bool { return column.Name == name }); i >= 0 {
		return input.Columns[i]
	}
	return nil
}

func isRow(t ir.Type) bool { return t.Kind == ir.RowKind && t.Depth == 0 }

func (c *checker) cell(row ir.Expr, e *syntax.Dot) ir.Expr {
	input, name := row.Type().Of.(*ir.Input), e.Name.Text
	if column := columnCalled(input, name); column != nil {
		return &ir.Cell{Term: term(column.Type, e.At), Row: row, Column: column}
	}
	if c.entryOf[input].form.confused {
		return nil
	}
	var names []string
	for _, column := range input.Columns {
		names = append(names, column.Name)
	}
	return c.fail(e.Name.At, "the "+title(input)+" has no column "+quote(name), c.suggest(name, names, "Add "+quote(`column "`+name+`" { type = … }`)+" to it."))
}

// wholeColumn turns a loop that only reads one cell of every row into the column itself.
func wholeColumn(loop *ir.Comprehension) ir.Expr {
	rows, overRows := loop.Over.(*ir.Rows)
	cell, isCell := loop.Value.(*ir.Cell)
	if overRows && isCell && loop.Filter == nil && columnOf(cell, loop.Item) != nil {
		return &ir.Cells{Term: loop.Term, Input: rows.Input, Column: cell.Column}
	}
	return loop
}
