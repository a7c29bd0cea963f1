package serializer

import (
	"tsgonest/internal/constraint"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// shape returns the type as the runtime's Description. Named types and objects are referred to by their function.
func (g *Generator) shape(t *model.Type) js.Code {
	if resolved := g.resolve(t); resolved != t || t.Kind == model.KindObject {
		return g.stableShape(resolved)
	}
	return g.describe(t)
}

// stableShape returns a description that is the same value each time, so that the runtime can remember it.
func (g *Generator) stableShape(t *model.Type) js.Code {
	t = g.resolve(t)
	switch kindOf(t) {
	case model.KindObject, model.KindArray, model.KindTuple, model.KindUnion, model.KindLiteral:
		return g.declare(g.symbol("shape", t), false, func(w *js.Writer, name js.Symbol) {
			w.Line("function %() {", name)
			w.Line("return %;", g.describe(t))
			w.Line("}")
		})
	default:
		return g.describe(t)
	}
}

func (g *Generator) describe(t *model.Type) js.Code {
	if t.Kind == model.KindBinary {
		return js.F(`"bytes"`)
	}
	switch kind := kindOf(t); kind {
	case model.KindObject:
		return g.describeObject(t)
	case model.KindArray, model.KindTuple:
		return g.describeList(t)
	case model.KindUnion:
		return g.describeUnion(t)
	case model.KindLiteral:
		return js.F("{ literals: [%] }", t.Value)
	default:
		return js.F("%", string(kind))
	}
}

func (g *Generator) describeUnion(t *model.Type) js.Code {
	var members, literals []js.Code
	for _, member := range t.Members {
		if literal := g.resolve(member); literal.Kind == model.KindLiteral {
			literals = append(literals, js.F("%", literal.Value))
		} else {
			members = append(members, g.shape(member))
		}
	}
	if len(literals) > 0 {
		if members = append(members, record(list("literals", literals))); len(members) == 1 {
			return members[0]
		}
	}
	var tag js.Code
	if discriminator := g.program.Discriminate(g.sort(t).objects, model.Output); discriminator != nil {
		tag = js.F("tag: %", discriminator.Property)
	}
	return record(tag, list("anyOf", members))
}

func (g *Generator) describeList(t *model.Type) js.Code {
	var elements, trailing []js.Code
	var least js.Code
	for i, element := range t.Elements {
		shape := g.shape(element.Type)
		if element.Optional {
			shape = js.F(`{ anyOf: [%, "undefined"] }`, shape)
			if least.Empty() {
				least = js.F("least: %", i)
			}
		}
		elements = append(elements, shape)
	}
	for _, item := range t.Trailing {
		trailing = append(trailing, g.shape(item))
	}
	rest := js.F(`"never"`)
	if t.Item != nil {
		rest = g.shape(t.Item)
	}
	return record(list("elements", elements), least, js.F("rest: %", rest), list("trailing", trailing))
}

func (g *Generator) describeObject(t *model.Type) js.Code {
	var required, optional, hidden, renamed, indexes []js.Code
	for _, property := range t.Properties {
		if !property.Travels(model.Output) {
			hidden = append(hidden, js.F("%", property.Name))
			continue
		}
		field := js.F("%: %", js.Key(property.Name), g.fieldShape(property.Type))
		if g.requires(property) {
			required = append(required, field)
		} else {
			optional = append(optional, field)
		}
		if isRenamed(t, property) {
			renamed = append(renamed, js.F("%: %", js.Key(property.Name), property.WireName))
		}
	}
	for _, index := range t.Indexes {
		indexes = append(indexes, js.F("[%]", js.Join(", ", []js.Code{g.fieldShape(index.Value), g.keyPattern(index)})))
	}
	var decorated js.Code
	if t.Decorated {
		decorated = js.F("decorated: true")
	}
	return record(js.F("required: %", record(required...)), nested("optional", optional), list("indexes", indexes),
		list("hidden", hidden), nested("renamed", renamed), decorated)
}

func (g *Generator) fieldShape(t *model.Type) js.Code {
	if g.keepsOut(t) {
		return js.F(`"never"`)
	}
	return g.shape(t)
}

// keepsOut reads `password?: undefined` as `password?: never`: both are written to keep a field out.
func (g *Generator) keepsOut(field *model.Type) bool {
	return g.resolve(field).Kind == model.KindUndefined || g.sort(field).isNever()
}

func (g *Generator) requires(property *model.Property) bool {
	return property.Required(model.Output) && !g.keepsOut(property.Type) && !g.sort(property.Type).admitsAbsence()
}

// isRenamed reports whether the field may also come under its wire name, as from a toJSON() that calls class-transformer.
func isRenamed(object *model.Type, property *model.Property) bool {
	return property.WireName != "" && object.Property(property.WireName) == nil
}

// keyPattern is empty for an index signature that takes every key.
func (g *Generator) keyPattern(index model.Index) js.Code {
	switch key := g.program.Resolve(index.Key); {
	case key.Kind == model.KindNumber:
		return js.F("%", constraint.TemplatePattern(model.NumberText))
	case key.Template != nil:
		return js.F("%", constraint.TemplatePattern(key.Template))
	default:
		return js.Code{}
	}
}

func record(entries ...js.Code) js.Code {
	if joined := js.Join(", ", entries); !joined.Empty() {
		return js.F("{ % }", joined)
	}
	return js.F("{}")
}

// list and nested return an entry of a record, or nothing when there are no parts.
func list(key string, parts []js.Code) js.Code {
	if len(parts) == 0 {
		return js.Code{}
	}
	return js.F("%: [%]", js.Key(key), js.Join(", ", parts))
}

func nested(key string, parts []js.Code) js.Code {
	if len(parts) == 0 {
		return js.Code{}
	}
	return js.F("%: %", js.Key(key), record(parts...))
}
