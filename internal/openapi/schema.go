package openapi

import (
	"slices"
	"strconv"

	"tsgonest/internal/api"
	"tsgonest/internal/constraint"
	"tsgonest/internal/model"
)

const componentPath = "#/components/schemas/"

// schema is the JSON Schema of a value on the wire. The caller may add to it.
func (g *generator) schema(t *model.Type, direction model.Direction) object {
	schema := g.shape(t, direction)
	for _, c := range t.Constraints {
		for _, keyword := range constraint.Schema(c, t.Kind) {
			schema.require(keyword.Name, keyword.Value)
		}
	}
	return schema
}

// require adds a keyword. A second one of the same name goes under allOf, so that both hold.
func (o *object) require(keyword string, value any) {
	switch i, all := o.index(keyword), o.index("allOf"); {
	case i < 0:
		o.add(keyword, value)
	case keyword == "type":
		(*o)[i].value = value
	case all < 0:
		o.add("allOf", list{object{{keyword, value}}})
	default:
		(*o)[all].value = append((*o)[all].value.(list), object{{keyword, value}})
	}
}

func (g *generator) shape(t *model.Type, direction model.Direction) object {
	switch t.Kind {
	case model.KindRef:
		return object{{"$ref", g.reference(t, direction)}}
	case model.KindString:
		if t.Template != nil {
			return object{{"type", "string"}, {"pattern", constraint.TemplatePattern(t.Template)}}
		}
		return object{{"type", "string"}}
	case model.KindNumber:
		return object{{"type", "number"}}
	case model.KindBoolean:
		return object{{"type", "boolean"}}
	case model.KindNull:
		return object{{"type", "null"}}
	case model.KindLiteral:
		return object{{"type", string(t.Value.Kind())}, {"const", t.Value}}
	case model.KindBigInt:
		return bigInt(direction)
	case model.KindDate:
		return object{{"type", "string"}, {"format", "date-time"}}
	case model.KindBinary:
		return binary()
	case model.KindCustom:
		return g.schema(t.ItemIn(direction), direction)
	case model.KindArray:
		return object{{"type", "array"}, {"items", g.item(t.Item, direction)}}
	case model.KindTuple:
		return g.tuple(t, direction)
	case model.KindObject:
		return g.object(t, direction)
	case model.KindUnion:
		return g.union(t, direction, "")
	case model.KindNever, model.KindUndefined:
		return object{{"not", object{}}}
	default:
		return object{}
	}
}

// named is the schema of a component.
func (g *generator) named(view *api.View) object {
	if view.Type.Kind == model.KindUnion && len(view.Type.Constraints) == 0 {
		return g.union(view.Type, view.Direction, view.Label)
	}
	return g.schema(view.Type, view.Direction)
}

// reference returns the address of a named type's component, and sees to it that there is one.
func (g *generator) reference(t *model.Type, direction model.Direction) any {
	view := g.views.Of(t.Ref, direction)
	address, known := g.references[view]
	if !known {
		address = componentPath + view.Label
		g.references[view], g.pending = address, append(g.pending, view)
	}
	return address
}

func binary() object { return object{{"type", "string"}, {"format", "binary"}} }

func bigInt(direction model.Direction) object {
	if direction == model.Input {
		return object{{"type", []string{"string", "integer"}}, {"pattern", `^-?\d+$`}}
	}
	return object{{"type", "string"}, {"pattern", `^-?\d+$`}}
}

func (g *generator) item(t *model.Type, direction model.Direction) object {
	return g.schema(g.surface.AsItem(t, direction), direction)
}

func (g *generator) tuple(t *model.Type, direction model.Direction) object {
	schema := object{{"type", "array"}}
	var elements list
	required := len(t.Trailing)
	for _, element := range t.Elements {
		elements = append(elements, g.item(element.Type, direction))
		if !element.Optional {
			required++
		}
	}
	schema.addIf(len(elements) > 0, "prefixItems", elements)
	// JSON Schema cannot count from the end, so any later item may be one of the trailing ones.
	if rest := model.Either(append([]*model.Type{t.Item}, t.Trailing...)...); rest != nil {
		schema.add("items", g.item(rest, direction))
	}
	schema.addIf(required > 0, "minItems", model.JSON(strconv.Itoa(required)))
	schema.addIf(t.Item == nil, "maxItems", model.JSON(strconv.Itoa(len(t.Elements)+len(t.Trailing))))
	return schema
}

func (g *generator) object(t *model.Type, direction model.Direction) object {
	properties := make(object, 0, len(t.Properties))
	required := make([]string, 0, len(t.Properties))
	hidden := false
	for _, property := range t.Properties {
		if !property.Published(direction) {
			hidden = hidden || property.Travels(direction)
			continue
		}
		properties.add(property.WireKey(), g.property(property, direction))
		if property.Required(direction) {
			required = append(required, property.WireKey())
		}
	}
	schema := append(make(object, 0, 4), member{"type", "object"})
	schema.addIf(len(properties) > 0, "properties", properties)
	schema.addIf(len(required) > 0, "required", required)
	g.addIndexes(&schema, t, direction)
	if direction == model.Input && g.refusesUnknownKeys(t) && !hidden && schema.index("additionalProperties") < 0 {
		schema.add("additionalProperties", false)
	}
	return schema
}

// refusesUnknownKeys does not hold for a decorated class, which the app's own pipe checks.
func (g *generator) refusesUnknownKeys(t *model.Type) bool {
	return t.Kind == model.KindObject && (t.Closed || g.rejectsUnknown && !t.Decorated) &&
		!slices.ContainsFunc(t.Indexes, func(index model.Index) bool { return g.keyPattern(index.Key) == "" })
}

func (g *generator) addIndexes(schema *object, t *model.Type, direction model.Direction) {
	var patterns object
	for _, index := range t.Indexes {
		value := g.schema(index.Value, direction)
		if pattern := g.keyPattern(index.Key); pattern != "" {
			patterns.add(pattern, value)
			continue
		}
		schema.require("additionalProperties", value)
		if len(g.surface.Resolve(index.Key).Constraints) > 0 && len(t.Properties) == 0 && len(t.Indexes) == 1 {
			schema.add("propertyNames", g.schema(index.Key, direction))
		}
	}
	schema.addIf(len(patterns) > 0, "patternProperties", patterns)
}

// keyPattern matches the keys that an index signature covers. It is empty if that is all of them.
func (g *generator) keyPattern(key *model.Type) string {
	switch key = g.surface.Resolve(key); {
	case key.Kind == model.KindNumber:
		return constraint.TemplatePattern(model.NumberText)
	case key.Template != nil:
		return constraint.TemplatePattern(key.Template)
	default:
		return ""
	}
}

func (g *generator) property(property *model.Property, direction model.Direction) object {
	return annotate(g.schema(property.Type, direction), property.DocIn(direction))
}

func annotate(schema object, doc model.Doc) object {
	schema.addText("description", doc.Description)
	if doc.Default != "" {
		schema.add("default", doc.Default)
	}
	schema.addIf(doc.Deprecated, "deprecated", true)
	schema.addIf(doc.ReadOnly, "readOnly", true)
	schema.addIf(doc.WriteOnly, "writeOnly", true)
	if len(doc.Examples) > 0 {
		examples := make(list, len(doc.Examples))
		for i, example := range doc.Examples {
			examples[i] = example
		}
		schema.add("examples", examples)
	}
	return schema
}
