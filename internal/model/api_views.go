package model

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
)

// View is a named type as a request or a response has it.
type View struct {
	*Definition
	Direction Direction
	// Label is the name to publish it under.
	Label string
}

// Views names the types that an API reaches. A type keeps its name, unless it travels both
// ways in two shapes: then the response's keeps it, and the request's ends in Input.
type Views struct {
	byUse map[viewKey]*View
	taken map[string]bool
}

type viewKey struct {
	id        DefinitionID
	direction Direction
}

// Notation is what Views must know of the language that the types are written in.
type Notation struct {
	// Spell makes a name legal.
	Spell func(name string) string
	// Differs reports a difference between the directions that only this language shows. It may be nil.
	Differs func(*Type) bool
}

// Views works out the names.
func (a *API) Views(notation Notation) *Views {
	views := &Views{byUse: map[viewKey]*View{}, taken: map[string]bool{}}
	a.reachAll(views)
	split := a.splitTypes(views, notation)
	// A type's output view comes before its input view, which may be merged into it.
	ordered := slices.SortedFunc(maps.Values(views.byUse), func(x, y *View) int {
		return cmp.Or(cmp.Compare(x.ID, y.ID), cmp.Compare(y.Direction, x.Direction))
	})
	// The app's own names go first, so that one of ours never takes their place.
	var derived []*View
	for _, view := range ordered {
		output := views.byUse[viewKey{view.ID, Output}]
		switch {
		case view.Direction == Input && output != nil && !split[view.ID]:
			// The request's view says more: it has the defaults.
			output.Direction = Input
			views.byUse[viewKey{view.ID, Input}] = output
		case view.Direction == Input && output != nil:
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
func (v *Views) Of(id DefinitionID, direction Direction) *View {
	return v.byUse[viewKey{id, direction}]
}

// Claim reserves a further name, with a number if it is taken.
func (v *Views) Claim(name string) string {
	free := name
	for n := 2; v.taken[free]; n++ {
		free = name + "_" + strconv.Itoa(n)
	}
	v.taken[free] = true
	return free
}

func (a *API) reachAll(views *Views) {
	var reach func(*Type, Direction)
	reach = func(root *Type, direction Direction) {
		root.eachPublished(direction, func(t *Type) {
			if key := (viewKey{t.Ref, direction}); t.Kind == KindRef && views.byUse[key] == nil {
				views.byUse[key] = &View{Definition: a.Definition(t.Ref), Direction: direction}
				reach(a.Definition(t.Ref).Type, direction)
			}
		})
	}
	for _, operation := range a.Operations {
		for _, parameter := range operation.Route.Parameters {
			reach(documented(parameter.Type), Input)
		}
		for _, outcome := range operation.Outcomes {
			for _, content := range outcome.Contents {
				reach(content.Type, Output)
			}
		}
	}
}

// splitTypes finds the types that travel both ways and differ, in themselves or in a type that they hold.
func (a *API) splitTypes(views *Views, notation Notation) map[DefinitionID]bool {
	holders := map[DefinitionID][]DefinitionID{}
	var pending []DefinitionID
	for key, view := range views.byUse {
		if key.direction == Output || views.byUse[viewKey{key.id, Output}] == nil {
			continue
		}
		view.Type.eachPublished(Input, func(t *Type) {
			if t.Kind == KindRef {
				holders[t.Ref] = append(holders[t.Ref], key.id)
			} else if t.differsByDirection() || notation.Differs != nil && notation.Differs(t) {
				pending = append(pending, key.id)
			}
		})
	}
	split := map[DefinitionID]bool{}
	for len(pending) > 0 {
		id := pending[0]
		if pending = pending[1:]; !split[id] {
			split[id] = true
			pending = append(pending, holders[id]...)
		}
	}
	return split
}

func (t *Type) differsByDirection() bool {
	return t.Kind == KindBigInt || t.Received != nil || slices.ContainsFunc(t.Properties, func(p *Property) bool {
		return !p.Undocumented && (p.Only != "" || p.Withheld || p.Required(Input) != p.Required(Output))
	})
}

// eachPublished visits a type and all that is written out in it. It does not follow references.
func (t *Type) eachPublished(direction Direction, visit func(*Type)) {
	if t == nil {
		return
	}
	visit(t)
	t.ItemIn(direction).eachPublished(direction, visit)
	for _, element := range t.Elements {
		element.Type.eachPublished(direction, visit)
	}
	for _, part := range slices.Concat(t.Trailing, t.Members) {
		part.eachPublished(direction, visit)
	}
	for _, property := range t.Properties {
		if property.Published(direction) {
			property.Type.eachPublished(direction, visit)
		}
	}
	for _, index := range t.Indexes {
		index.Key.eachPublished(direction, visit)
		index.Value.eachPublished(direction, visit)
	}
}
