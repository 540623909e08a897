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
	Columns map[Place]int
}

// LocatePlaces makes the table of positions, for places that are numbered from 0 without a gap.
func LocatePlaces(files []ModelFile) (positions []Position) {
	for _, file := range files {
		for i, line := range file.Lines {
			for at, column := range line.Columns {
				for int(at) >= len(positions) {
					positions = append(positions, Position{})
				}
				positions[at] = Position{File: file.Name, Line: file.Numbers[i], Column: column, Text: line.Text}
			}
		}
	}
	return positions
}
