package openapi

import "tsgonest/internal/model"

// overlapDepth bounds how deep two objects are compared, which also ends recursion.
const overlapDepth = 3

// mayOverlap reports whether one value might fit two members, which oneOf would then refuse.
func (g *generator) mayOverlap(members []*model.Type, direction model.Direction) bool {
	for i, a := range members {
		for _, b := range members[:i] {
			if !g.disjoint(a, b, direction, overlapDepth) {
				return true
			}
		}
	}
	return false
}

// disjoint is true only where it is certain that no value fits both schemas.
func (g *generator) disjoint(a, b *model.Type, direction model.Direction, depth int) bool {
	others := g.surface.Alternatives(b)
	for _, x := range g.surface.Alternatives(a) {
		for _, y := range others {
			if !g.apart(g.surface.Resolve(x), g.surface.Resolve(y), direction, depth) {
				return false
			}
		}
	}
	return true
}

func (g *generator) apart(a, b *model.Type, direction model.Direction, depth int) bool {
	switch {
	case jsonTypes(a, direction)&jsonTypes(b, direction) == 0:
		return true
	case a.Kind == model.KindLiteral && b.Kind == model.KindLiteral:
		return a.Value != b.Value
	case a.Kind != model.KindObject || b.Kind != model.KindObject || depth == 0:
		return false
	}
	for _, p := range a.Properties {
		q := b.Property(p.Name)
		if q != nil && p.WireKey() == q.WireKey() && p.Published(direction) && q.Published(direction) &&
			(p.Required(direction) || q.Required(direction)) && g.disjoint(p.Type, q.Type, direction, depth-1) {
			return true
		}
	}
	return false
}

// The types of JSON, as a set.
const (
	jsonNull = 1 << iota
	jsonBoolean
	jsonNumber
	jsonString
	jsonArray
	jsonObject
)

var jsonTypesByKind = map[model.Kind]int{
	model.KindNever: 0, model.KindUndefined: 0, model.KindNull: jsonNull,
	model.KindBoolean: jsonBoolean, model.KindNumber: jsonNumber,
	model.KindString: jsonString, model.KindDate: jsonString, model.KindBinary: jsonString, model.KindBigInt: jsonString,
	model.KindArray: jsonArray, model.KindTuple: jsonArray, model.KindObject: jsonObject,
}

func jsonTypes(t *model.Type, direction model.Direction) int {
	switch {
	case t.Kind == model.KindLiteral:
		return jsonTypesByKind[t.Value.Kind()]
	case t.Kind == model.KindCustom:
		return jsonTypes(t.ItemIn(direction), direction)
	case t.Kind == model.KindBigInt && direction == model.Input:
		return jsonString | jsonNumber
	}
	if types, known := jsonTypesByKind[t.Kind]; known {
		return types
	}
	return ^0
}
