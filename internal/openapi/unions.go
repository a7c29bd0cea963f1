package openapi

import (
	"slices"

	"tsgonest/internal/model"
)

// union is the schema of a choice. Where it is a component, label is that component's name.
func (g *generator) union(t *model.Type, direction model.Direction, label string) object {
	var literals, others []*model.Type
	nullable := false
	for _, member := range t.Members {
		switch member.Kind {
		case model.KindUndefined, model.KindNever:
		case model.KindNull:
			nullable = true
		case model.KindLiteral:
			literals = append(literals, member)
		default:
			others = append(others, member)
		}
	}
	if len(others) == 0 {
		return enum(literals, nullable)
	}

	var branches list
	if tagged := g.discriminated(others, direction, label); tagged != nil {
		branches = list{tagged}
	} else {
		for _, member := range others {
			branches = append(branches, g.schema(member, direction))
		}
	}
	if len(literals) > 0 {
		branches = append(branches, enum(literals, false))
	}
	if only := branches[0].(object); len(branches) == 1 && (!nullable || only.allowNull()) {
		return only
	}
	if nullable {
		branches = append(branches, object{{"type", "null"}})
	}
	if g.mayOverlap(t.Members, direction) {
		return object{{"anyOf", branches}}
	}
	return object{{"oneOf", branches}}
}

// allowNull adds null to a schema's type, unless one of its keywords would still refuse null.
func (o object) allowNull() bool {
	refusing := []string{"const", "enum", "allOf", "anyOf", "oneOf", "not"}
	if len(o) == 0 || o[0].key != "type" || slices.ContainsFunc(o, func(m member) bool { return slices.Contains(refusing, m.key) }) {
		return false
	}
	switch name := o[0].value.(type) {
	case string, model.JSON:
		o[0].value = list{name, "null"}
		return true
	default:
		return false
	}
}

func enum(literals []*model.Type, nullable bool) object {
	var types []string
	var values list
	for _, literal := range literals {
		types, values = withNew(types, []string{string(literal.Value.Kind())}), append(values, literal.Value)
	}
	if nullable {
		types, values = append(types, "null"), append(values, model.JSON("null"))
	}
	switch len(types) {
	case 0:
		return object{{"not", object{}}}
	case 1:
		return object{{"type", types[0]}, {"enum", values}}
	default:
		return object{{"type", types}, {"enum", values}}
	}
}

// discriminated is the schema of objects that a string property tells apart, or nil. A mapping can only
// point at components, so each unnamed object becomes one, named after the union, if that has a name.
func (g *generator) discriminated(members []*model.Type, direction model.Direction, label string) object {
	if len(members) < 2 {
		return nil
	}
	objects := g.surface.Alternatives(&model.Type{Kind: model.KindUnion, Members: members})
	tag := g.surface.Discriminate(objects, direction)
	if tag == nil {
		return nil
	}
	key := g.surface.Resolve(objects[0]).Property(tag.Property).WireKey()
	for i, member := range objects {
		property := g.surface.Resolve(member).Property(tag.Property)
		notText := slices.ContainsFunc(tag.Values[i], func(value model.JSON) bool { return value.Kind() != model.KindString })
		if notText || len(tag.Values[i]) == 0 || property.Undocumented || property.WireKey() != key || member.Kind != model.KindRef && label == "" {
			return nil
		}
	}
	var branches list
	var mapping object
	for i, member := range objects {
		var address any
		if member.Kind == model.KindRef {
			address = g.reference(member, direction)
		} else {
			first, _ := tag.Values[i][0].Text()
			name := g.views.Claim(componentName(label + "_" + first))
			g.schemas[name], address = g.schema(member, direction), componentPath+name
		}
		branches = append(branches, object{{"$ref", address}})
		for _, value := range tag.Values[i] {
			text, _ := value.Text()
			mapping.add(text, address)
		}
	}
	return object{{"oneOf", branches}, {"discriminator", object{{"propertyName", key}, {"mapping", mapping}}}}
}
