package table

const (
	hoursAndMinutes readings = 1 << iota
	minutesAndSeconds
)

var lengthSettings = []string{"h:mm", "m:ss"}

// clockFace is two or three numbers with colons between them: a length, or a time of day.
type clockFace struct {
	parts       [3]int64
	count       int
	nanoseconds int64
	hasFraction bool
	isNegative  bool
}

// cutClockFace reads the clock face that text starts with.
func cutClockFace(text []byte) (face clockFace, rest []byte, ok bool) {
	first, digits := leadingNumber(text)
	if digits == 0 || digits > 9 {
		return face, nil, false
	}
	face.parts[0], face.count, text = first, 1, text[digits:]
	for ; face.count < 3 && len(text) > 0 && text[0] == ':'; face.count++ {
		part, digits := leadingNumber(text[1:])
		if digits != 2 || part > 59 {
			return face, nil, false
		}
		face.parts[face.count], text = part, text[3:]
	}
	if len(text) > 1 && (text[0] == '.' || text[0] == ',') && isDigitByte(text[1]) {
		face.hasFraction, text = true, text[1:]
		for worth := int64(1e8); len(text) > 0 && isDigitByte(text[0]); worth /= 10 {
			face.nanoseconds, text = face.nanoseconds+worth*int64(text[0]-'0'), text[1:]
		}
	}
	return face, text, face.count > 1
}

// seconds takes the first part for hours.
func (f *clockFace) seconds() int64 { return f.parts[0]*3600 + f.parts[1]*60 + f.parts[2] }

func parseLength(cell []byte) (clockFace, bool) {
	cell, isNegative := cutNumberSign(cell)
	face, rest, ok := cutClockFace(cell)
	face.isNegative = isNegative
	return face, ok && len(rest) == 0
}

func (r *tableReader) readLength(cell []byte, length clockFace) (float64, *TableError) {
	seconds := length.seconds()
	switch {
	case r.unit == 0:
		return 0, badCell(cell, "is a length of time, which needs a time unit of fixed length",
			`Set one from "milliseconds" to "weeks" in the model block, such as time_unit = "minutes".`)
	case length.count == 3:
	case r.lengths.possible == minutesAndSeconds:
		seconds /= 60
	case length.hasFraction:
		return 0, badCell(cell, "has a fraction of a second, which does not fit "+r.lengths.basis, "Write it with hours, minutes and seconds.")
	case r.lengths.possible != hoursAndMinutes && seconds != 0:
		return 0, badCell(cell, "could be hours and minutes, or minutes and seconds", settingMend("lengths", lengthSettings...))
	}
	if length.isNegative {
		return r.modelTime(-seconds, -length.nanoseconds), nil
	}
	return r.modelTime(seconds, length.nanoseconds), nil
}

// modelTime rounds only in its division, for whole seconds up to a century and milliseconds up to 18 years.
func (r *tableReader) modelTime(seconds, nanoseconds int64) float64 {
	return (float64(float64(seconds)*1e9) + float64(nanoseconds)) / r.unit
}
