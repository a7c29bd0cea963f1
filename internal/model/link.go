package model

import (
	"cmp"
	"slices"
)

// Link joins units into a program. The units are not changed, so a watcher can link them again.
func Link(units []*Unit) *Program {
	units = slices.SortedFunc(slices.Values(units), func(a, b *Unit) int { return cmp.Compare(a.File, b.File) })
	program := &Program{byID: map[DefinitionID]*Definition{}, Loadings: map[string]*Loading{}}
	for _, unit := range units {
		for _, controller := range unit.Controllers {
			program.Controllers = append(program.Controllers, controller.clone())
		}
		program.Markers = append(program.Markers, unit.Markers...)
		program.Messages = append(program.Messages, unit.Messages...)
		if unit.Setup != nil {
			program.Setups = append(program.Setups, unit.Setup)
		}
		if unit.Loading != nil {
			program.Loadings[unit.File] = unit.Loading
		}
		for _, definition := range unit.Definitions {
			if program.byID[definition.ID] == nil {
				linked := *definition
				program.byID[definition.ID] = &linked
				program.Definitions = append(program.Definitions, &linked)
			}
		}
	}
	slices.SortFunc(program.Definitions, func(a, b *Definition) int { return cmp.Compare(a.ID, b.ID) })
	assignUniqueNames(program.Definitions)
	return program
}

// clone copies as deep as later stages write: they set each route's endpoints.
func (c *Controller) clone() *Controller {
	controller := *c
	controller.Routes = make([]*Route, len(c.Routes))
	for i, route := range c.Routes {
		copied := *route
		controller.Routes[i] = &copied
	}
	return &controller
}
