package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/report"
)

// resolveParams gives each param its last setting, or else its default.
func resolveParams(declared []ParamInfo, settings []string) ([]ParamValue, []report.ParamText, error) {
	names, given := paramNames(declared), map[string]string{}
	for _, setting := range settings {
		name, text, _ := strings.Cut(setting, "=")
		name = strings.TrimSpace(name)
		if !slices.Contains(names, name) {
			return nil, nil, usageError(fmt.Sprintf("-set: the model has no param %q%s", name, nearestNameHint(name, names)))
		}
		given[name] = text
	}
	var values []ParamValue
	var spellings []report.ParamText
	for _, p := range declared {
		text, set := given[p.Name]
		if !set {
			text = p.Default
			if text == "" {
				return nil, nil, usageError(fmt.Sprintf("param %s (%s) has no default; set it with -set %[1]s=VALUE", p.Name, p.typeName()))
			}
		}
		value, rest, err := p.read(text, p.Depth)
		if err == nil && rest != "" {
			err = fmt.Errorf("%q is left over after the value", rest)
		}
		if err != nil {
			return nil, nil, usageError(fmt.Sprintf("param %s (%s): %v", p.Name, p.typeName(), err))
		}
		values = append(values, value)
		spellings = append(spellings, report.ParamText{
			Name: p.Name, Text: p.spell(value, p.Depth, fault.FloatText), JSON: p.spell(value, p.Depth, report.JSONNumber),
		})
	}
	return values, spellings, nil
}

func paramNames(declared []ParamInfo) []string {
	var names []string
	for _, p := range declared {
		names = append(names, p.Name)
	}
	return names
}

// read takes a value with depth levels of brackets from the start of text.
func (p ParamInfo) read(text string, depth int) (value ParamValue, rest string, err error) {
	text = strings.TrimSpace(text)
	if depth == 0 {
		end := strings.IndexAny(text+",", ",]")
		if end == 0 || text[0] == '[' {
			end = len(text) // no single value starts so; show the user all that does
		}
		value, err = p.readSingle(strings.TrimSpace(text[:end]))
		return value, text[end:], err
	}
	malformed := func() error {
		example := []string{IntParam: "1,2", FloatParam: "0.5,2", BoolParam: "true,false"}[p.Kind]
		return errors.New("write the array as in " + strings.Repeat("[", p.Depth) + example + strings.Repeat("]", p.Depth))
	}
	rest, opened := strings.CutPrefix(text, "[")
	if !opened {
		return value, "", malformed()
	}
	for {
		if after, closed := strings.CutPrefix(strings.TrimSpace(rest), "]"); closed {
			return value, strings.TrimSpace(after), nil
		}
		var item ParamValue
		if item, rest, err = p.read(rest, depth-1); err != nil {
			return value, "", err
		}
		value.Items = append(value.Items, item)
		if !strings.HasPrefix(rest, ",") && !strings.HasPrefix(rest, "]") {
			return value, "", malformed()
		}
		rest = strings.TrimPrefix(rest, ",")
	}
}

func (p ParamInfo) readSingle(text string) (value ParamValue, err error) {
	wanted := "a number"
	switch p.Kind {
	case BoolParam:
		if text != "true" && text != "false" {
			return value, fmt.Errorf("%q is not true or false", text)
		}
		return ParamValue{Bool: text == "true"}, nil
	case IntParam:
		wanted = "a whole number"
		value.Int, err = strconv.ParseInt(text, 10, 64)
	case FloatParam:
		value.Float, err = strconv.ParseFloat(text, 64)
	}
	switch {
	case errors.Is(err, strconv.ErrRange):
		return value, fmt.Errorf("%s is too large", text)
	case err != nil && p.Kind == IntParam && strings.Contains(text, ".") && strings.Trim(text, "+-.0123456789") == "":
		return value, fmt.Errorf("%q is not %s; a param takes fractions if its default has a point, as in 1.0", text, wanted)
	case err != nil || math.IsNaN(value.Float):
		return value, fmt.Errorf("%q is not %s", text, wanted)
	case p.Min != "" && compareNumberTexts(text, p.Min) < 0, p.Max != "" && compareNumberTexts(text, p.Max) > 0:
		return value, fmt.Errorf("%s is out of range; it must be %s", text, p.rangeText())
	}
	return value, nil
}

// compareNumberTexts compares as ints where it can, since floats round large ones.
func compareNumberTexts(a, b string) int {
	if m, err := strconv.ParseInt(a, 10, 64); err == nil {
		if n, err := strconv.ParseInt(b, 10, 64); err == nil {
			return cmp.Compare(m, n)
		}
	}
	x, _ := strconv.ParseFloat(a, 64)
	y, _ := strconv.ParseFloat(b, 64)
	return cmp.Compare(x, y)
}

func (p ParamInfo) spell(value ParamValue, depth int, spellFloat func(float64) string) string {
	switch {
	case depth > 0:
		var items []string
		for _, item := range value.Items {
			items = append(items, p.spell(item, depth-1, spellFloat))
		}
		return "[" + strings.Join(items, ",") + "]"
	case p.Kind == IntParam:
		return fault.IntText(value.Int)
	case p.Kind == FloatParam:
		return spellFloat(value.Float)
	}
	return strconv.FormatBool(value.Bool)
}

func (p ParamInfo) typeName() string {
	name := []string{IntParam: "int", FloatParam: "float", BoolParam: "bool"}[p.Kind]
	if p.Depth == 0 {
		return name
	}
	return "array of " + strings.Repeat("arrays of ", p.Depth-1) + name + "s"
}

func (p ParamInfo) rangeText() string {
	switch {
	case p.Max == "":
		return "at least " + p.Min
	case p.Min == "":
		return "at most " + p.Max
	}
	return "from " + p.Min + " to " + p.Max
}
