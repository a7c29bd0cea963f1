package api

import (
	"encoding/json"
	"slices"

	"tsgonest/internal/model"
)

// documentedDefinitions copies the named types that documents show otherwise than they are checked.
func documentedDefinitions(program *model.Program) []*model.Definition {
	var changed []*model.Definition
	for _, definition := range program.Definitions {
		if t := documented(definition.Type); t != definition.Type {
			copied := *definition
			copied.Type = t
			changed = append(changed, &copied)
		}
	}
	return changed
}

// documented replaces each part that is not checked by the type that it is documented as.
func documented(t *model.Type) *model.Type {
	found := false
	for _, direction := range []model.Direction{model.Input, model.Output} {
		eachPublished(t, direction, func(part *model.Type) { found = found || part.Documented != nil })
	}
	if !found {
		return t
	}
	// This is rare enough for the simplest deep copy.
	var copied model.Type
	_ = json.Unmarshal([]byte(model.JSONOf(t)), &copied)
	for _, direction := range []model.Direction{model.Input, model.Output} {
		eachPublished(&copied, direction, func(part *model.Type) { *part = *part.AsDocumented() })
	}
	return &copied
}

// eachPublished visits a type and all that is written out in it. It does not follow references.
func eachPublished(t *model.Type, direction model.Direction, visit func(*model.Type)) {
	if t == nil {
		return
	}
	visit(t)
	eachPublished(t.ItemIn(direction), direction, visit)
	for _, element := range t.Elements {
		eachPublished(element.Type, direction, visit)
	}
	for _, part := range slices.Concat(t.Trailing, t.Members) {
		eachPublished(part, direction, visit)
	}
	for _, property := range t.Properties {
		if property.Published(direction) {
			eachPublished(property.Type, direction, visit)
		}
	}
	for _, index := range t.Indexes {
		eachPublished(index.Key, direction, visit)
		eachPublished(index.Value, direction, visit)
	}
}

// IsText reports whether a resolved type's values are strings before they become JSON.
func IsText(t *model.Type) bool {
	return t.Kind == model.KindString || t.Kind == model.KindBigInt || t.Kind == model.KindLiteral && t.Value.Kind() == model.KindString
}

// Keep narrows a type to the alternatives that pass the test, or to nil if none does.
// A named type stays whole wherever all of it passes.
func (s *Surface) Keep(t *model.Type, passes func(*model.Type) bool) *model.Type {
	resolved := s.Resolve(t)
	if resolved.Kind != model.KindUnion {
		if passes(resolved) {
			return t
		}
		return nil
	}
	kept := make([]*model.Type, len(resolved.Members))
	for i, member := range resolved.Members {
		kept[i] = s.Keep(member, passes)
	}
	if slices.Equal(kept, resolved.Members) {
		return t
	}
	return model.Either(kept...)
}

// without narrows a type to the alternatives that are of none of the kinds.
func (s *Surface) without(t *model.Type, kinds ...model.Kind) *model.Type {
	return s.Keep(t, func(alternative *model.Type) bool { return !slices.Contains(kinds, alternative.Kind) })
}

// AsItem is a type as an item of a list has it, where JSON writes undefined as null.
func (s *Surface) AsItem(t *model.Type, direction model.Direction) *model.Type {
	if defined := s.without(t, model.KindUndefined); direction == model.Output && defined != t {
		return model.Either(defined, &model.Type{Kind: model.KindNull})
	}
	return t
}

func literalOf(value any) *model.Type {
	return &model.Type{Kind: model.KindLiteral, Value: model.JSONOf(value)}
}

func objectOf(properties ...*model.Property) *model.Type {
	return &model.Type{Kind: model.KindObject, Properties: properties}
}

var anyString = &model.Type{Kind: model.KindString}
