package bundle

import (
	"fmt"
	"maps"
	"slices"
)

// modelCode is what the generated files declare and use.
type modelCode struct {
	topLevel map[string]bool
	methods  map[methodName]bool
	uses     []uses
}

type methodName struct{ receiver, name string }

func (l *library) readModel(generated map[string][]byte) (*modelCode, error) {
	model := &modelCode{topLevel: map[string]bool{}, methods: map[methodName]bool{}}
	for _, name := range slices.Sorted(maps.Keys(generated)) {
		file, err := parseFile(name, generated[name])
		if err != nil {
			return nil, fmt.Errorf("reading the generated code: %w", err)
		}
		for u := range file.units() {
			for _, declared := range u.names {
				model.topLevel[declared.Name] = true
			}
			if u.receiver != nil {
				model.methods[methodName{u.receiver.Name, u.method.Name}] = true
			}
			model.uses = append(model.uses, l.usesOf(u))
		}
	}
	return model, nil
}
