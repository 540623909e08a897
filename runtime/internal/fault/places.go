package fault

// ModelFile is the lines of one file of a model that have places in them.
type ModelFile struct {
	Name    string
	Numbers []int // of each of Lines
	Lines   []ModelLine
}

// ModelLine is the text of a line, and the column of each place in it.
type ModelLine struct {
	Text    string
	Columns []PlaceColumn
}

// PlaceColumn says where in its line a place is.
type PlaceColumn struct {
	At     Place
	Column int
}

// LocatePlaces makes the table of positions, for places that are numbered from 0 without a gap.
func LocatePlaces(files []ModelFile) (positions []Position) {
	for _, file := range files {
		for i, line := range file.Lines {
			for _, in := range line.Columns {
				for int(in.At) >= len(positions) {
					positions = append(positions, Position{})
				}
				positions[in.At] = Position{File: file.Name, Line: file.Numbers[i], Column: in.Column, Text: line.Text}
			}
		}
	}
	return positions
}
