package bundle

// calledByStandardLibrary lists the methods that the standard library calls
// through interfaces, so that no selector in our code need name them.
var calledByStandardLibrary = []string{
	"Error", "Unwrap", "Is", "As",
	"String", "GoString", "Format",
	"Set", "IsBoolFlag",
	"Read", "Write", "Close",
	"Len", "Less", "Swap",
	"MarshalJSON", "UnmarshalJSON", "MarshalText", "UnmarshalText",
}

// calledByPackage lists those whose names are too common to keep unless kept
// code imports their caller.
var calledByPackage = map[string][]string{
	"container/heap": {"Push", "Pop"},
	"math/rand":      {"Int63", "Seed", "Uint64"},
	"math/rand/v2":   {"Uint64"},
}

// search follows names outward from a model's code.
type search struct {
	support *library
	model   *modelCode
	kept    map[*unit]uses

	reached  map[string]bool    // top-level names
	selected map[string]bool    // names of methods and fields
	waiting  map[string][]*unit // methods of reached types, until their name is selected
}

// reach returns the units that a model needs, with what each of them uses.
func (l *library) reach(model *modelCode) map[*unit]uses {
	s := search{
		support: l, model: model, kept: map[*unit]uses{},
		reached: map[string]bool{}, selected: map[string]bool{}, waiting: map[string][]*unit{},
	}
	s.selectMembers(calledByStandardLibrary)
	for name := range model.topLevel {
		s.reachName(name)
	}
	for _, used := range model.uses {
		for _, ref := range used.references {
			s.reachName(ref.name)
		}
		s.selectMembers(used.members)
	}
	return s.kept
}

func (s *search) reachName(name string) {
	if s.reached[name] {
		return
	}
	s.reached[name] = true
	if !s.model.topLevel[name] {
		for _, u := range s.support.topLevel[name] {
			s.keep(u)
		}
	}
	for _, u := range s.support.methods[name] {
		switch method := u.method.Name; {
		case s.model.methods[methodName{name, method}]:
		case s.selected[method]:
			s.keep(u)
		default:
			s.waiting[method] = append(s.waiting[method], u)
		}
	}
}

func (s *search) selectMembers(names []string) {
	for _, name := range names {
		if s.selected[name] {
			continue
		}
		s.selected[name] = true
		for _, u := range s.waiting[name] {
			s.keep(u)
		}
	}
}

func (s *search) keep(u *unit) {
	if _, done := s.kept[u]; done {
		return
	}
	used := s.support.usesOf(u)
	s.kept[u] = used
	for _, ref := range used.references {
		s.reachName(mergedName(ref.name))
	}
	s.selectMembers(used.members)
	for _, ref := range used.imports {
		s.selectMembers(calledByPackage[u.file.imports[ref.name]])
	}
}
