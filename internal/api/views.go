package api

import (
	"cmp"
	"maps"
	"slices"

	"tsgonest/internal/model"
)

// View is a named type as a request or a response has it.
type View struct {
	*model.Definition
	Direction model.Direction
	// Label is the name to publish it under.
	Label string
}

// Views names the types that an API reaches. A type keeps its name, unless it travels both
// ways in two shapes: then the response's keeps it, and the request's ends in Input.
type Views struct {
	byUse map[viewKey]*View
	taken model.Names
}

type viewKey struct {
	id        model.DefinitionID
	direction model.Direction
}

// Notation is what Views must know of the language that the types are written in.
type Notation struct {
	// Spell makes a name legal.
	Spell func(name string) string
	// Differs reports a difference between the directions that only this language shows. It may be nil.
	Differs func(*model.Type) bool
}

// Views names the types for one language.
func (s *Surface) Views(notation Notation) *Views {
	views := &Views{byUse: map[viewKey]*View{}, taken: model.Names{}}
	s.reachAll(views)
	split := s.splitTypes(views, notation)
	// A type's output view comes before its input view, which may be merged into it.
	ordered := slices.SortedFunc(maps.Values(views.byUse), func(x, y *View) int {
		return cmp.Or(cmp.Compare(x.ID, y.ID), cmp.Compare(y.Direction, x.Direction))
	})
	// The app's own names go first, so that one of ours never takes their place.
	var derived []*View
	for _, view := range ordered {
		output := views.byUse[viewKey{view.ID, model.Output}]
		switch {
		case view.Direction == model.Input && output != nil && !split[view.ID]:
			// The request's view says more: it has the defaults.
			output.Direction = model.Input
			views.byUse[viewKey{view.ID, model.Input}] = output
		case view.Direction == model.Input && output != nil:
			view.Label = notation.Spell(view.UniqueName + "Input")
			derived = append(derived, view)
		default:
			view.Label = notation.Spell(view.UniqueName)
			if view.Label != view.UniqueName || view.Definition == validationFailure || view.Definition == pipeFailure {
				derived = append(derived, view)
			} else {
				views.taken[view.Label] = true
			}
		}
	}
	for _, view := range derived {
		view.Label = views.Claim(view.Label)
	}
	return views
}

// Of returns the view behind a reference. Both directions give the same one where they agree.
func (v *Views) Of(id model.DefinitionID, direction model.Direction) *View {
	return v.byUse[viewKey{id, direction}]
}

// Claim reserves a further name, with a number if it is taken.
func (v *Views) Claim(name string) string { return v.taken.Claim(name) }

func (s *Surface) reachAll(views *Views) {
	var reach func(*model.Type, model.Direction)
	reach = func(root *model.Type, direction model.Direction) {
		eachPublished(root, direction, func(t *model.Type) {
			if key := (viewKey{t.Ref, direction}); t.Kind == model.KindRef && views.byUse[key] == nil {
				views.byUse[key] = &View{Definition: s.Definition(t.Ref), Direction: direction}
				reach(s.Definition(t.Ref).Type, direction)
			}
		})
	}
	for _, operation := range s.Operations {
		for _, parameter := range operation.Route.Parameters {
			reach(documented(parameter.Type), model.Input)
		}
		for _, outcome := range operation.Outcomes {
			for _, content := range outcome.Contents {
				reach(content.Type, model.Output)
			}
		}
	}
}

// splitTypes finds the types that travel both ways and differ, in themselves or in a type that they hold.
func (s *Surface) splitTypes(views *Views, notation Notation) map[model.DefinitionID]bool {
	holders := map[model.DefinitionID][]model.DefinitionID{}
	var pending []model.DefinitionID
	for key, view := range views.byUse {
		if key.direction == model.Output || views.byUse[viewKey{key.id, model.Output}] == nil {
			continue
		}
		eachPublished(view.Type, model.Input, func(t *model.Type) {
			if t.Kind == model.KindRef {
				holders[t.Ref] = append(holders[t.Ref], key.id)
			} else if differsByDirection(t) || notation.Differs != nil && notation.Differs(t) {
				pending = append(pending, key.id)
			}
		})
	}
	split := map[model.DefinitionID]bool{}
	for len(pending) > 0 {
		id := pending[0]
		if pending = pending[1:]; !split[id] {
			split[id] = true
			pending = append(pending, holders[id]...)
		}
	}
	return split
}

func differsByDirection(t *model.Type) bool {
	return t.Kind == model.KindBigInt || t.Received != nil || slices.ContainsFunc(t.Properties, func(p *model.Property) bool {
		return !p.Undocumented && (p.Only != "" || p.Withheld || p.Required(model.Input) != p.Required(model.Output))
	})
}
