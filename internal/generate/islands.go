package generate

import (
	"tsgonest/internal/companion"
	"tsgonest/internal/model"
)

// islands splits an app into parts that share no companion. The code of one part does not depend on the others,
// so parts are generated side by side, and only those that an edit changes are generated again.
type islands struct {
	layout *companion.Layout
	// leader leads from a companion towards the one that stands for its island.
	leader map[string]string
}

func findIslands(units []*model.Unit, layout *companion.Layout) islands {
	found := islands{layout, map[string]string{}}
	for _, unit := range units {
		for _, definition := range unit.Definitions {
			found.join(unit.File, definition.Home)
		}
		for _, controller := range unit.Controllers {
			found.join(unit.File, controller.Position.File)
		}
		for _, marker := range unit.Markers {
			found.join(unit.File, marker.Position.File)
		}
	}
	return found
}

// of names the island of a source file, by the first of its companions' paths.
func (s islands) of(file string) string {
	start := s.layout.Companion(file).Path
	name := start
	for s.leader[name] != "" {
		name = s.leader[name]
	}
	if name != start {
		s.leader[start] = name
	}
	return name
}

func (s islands) join(file, other string) {
	if a, b := s.of(file), s.of(other); a != b {
		s.leader[max(a, b)] = min(a, b)
	}
}

// part is what the generators see of one island.
type part struct {
	controllers []*model.Controller
	definitions []*model.Definition
	markers     []*model.Marker
}

// split keeps the program's order within each part.
func (s islands) split(program *model.Program) map[string]*part {
	parts := map[string]*part{}
	partOf := func(file string) *part {
		name := s.of(file)
		if parts[name] == nil {
			parts[name] = &part{}
		}
		return parts[name]
	}
	for _, controller := range program.Controllers {
		own := partOf(controller.Position.File)
		own.controllers = append(own.controllers, controller)
	}
	for _, definition := range program.Definitions {
		own := partOf(definition.Home)
		own.definitions = append(own.definitions, definition)
	}
	for _, marker := range program.Markers {
		own := partOf(marker.Position.File)
		own.markers = append(own.markers, marker)
	}
	return parts
}

func (p *part) within(whole *model.Program) *model.Program {
	program := *whole
	program.Controllers, program.Definitions, program.Markers = p.controllers, p.definitions, p.markers
	return &program
}
