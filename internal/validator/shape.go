package validator

import (
	"reflect"
	"slices"

	"tsgonest/internal/constraint"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// shapeFunction declares the function that returns an owner's shape; runtime/src/validation/shape.ts has its type.
// As a function, it costs next to nothing until it is needed.
func (g *Generator) shapeFunction(o *owner) js.Code {
	return g.declare(o.symbol("input"), false, func(w *js.Writer, name js.Symbol) {
		w.Line("function %() {", name)
		if t := wireForm(o.typ); t.Kind == model.KindRef {
			w.Line("return %;", g.shape(o, t))
		} else {
			g.writeOwnShape(w, o, t)
		}
		w.Line("}")
	})
}

func (g *Generator) writeOwnShape(w *js.Writer, o *owner, t *model.Type) {
	entries := g.shapeEntries(o, t, nil)
	if g.hasCopy(o) {
		entries = append(entries, js.F("copy: %", g.copyFunction(o)))
	}
	if o.traits.has(recursive) {
		entries = append(entries, js.F("recursive: true"))
	}
	fields := g.fieldShapes(o, t)
	if len(fields) == 0 {
		w.Line("return { % };", js.Join(", ", entries))
		return
	}
	w.Line("return { %, fields: [", js.Join(", ", entries))
	for _, field := range fields {
		w.Line("%,", field)
	}
	w.Line("] };")
}

// wireForm is what a client sends for a type with toJSON.
func wireForm(t *model.Type) *model.Type {
	for t.Kind == model.KindCustom {
		if t = t.ItemIn(model.Input); t == nil {
			return &model.Type{Kind: model.KindUnknown}
		}
	}
	return t
}

// shape returns a type's shape on one line.
func (g *Generator) shape(o *owner, t *model.Type, literals ...model.JSON) js.Code {
	if t = wireForm(t); t.Kind == model.KindRef {
		return g.shapeFunction(g.named(t.Ref))
	}
	entries := g.shapeEntries(o, t, literals)
	if fields := g.fieldShapes(o, t); len(fields) > 0 {
		entries = append(entries, js.F("fields: [%]", js.Join(", ", fields)))
	}
	if len(entries) == 1 {
		return js.F("%", kindName(t))
	}
	return js.F("{ % }", js.Join(", ", entries))
}

func kindName(t *model.Type) string {
	if t.Kind == model.KindTuple {
		return string(model.KindArray)
	}
	return string(t.Kind)
}

// shapeEntries describes all of a type but its fields. Literals are those that share the type's constraints.
func (g *Generator) shapeEntries(o *owner, t *model.Type, literals []model.JSON) []js.Code {
	entries := []js.Code{js.F("kind: %", kindName(t))}
	switch t.Kind {
	case model.KindLiteral:
		if literals == nil {
			literals = []model.JSON{t.Value}
		}
		entries = append(entries, js.F("values: %", list(literals, func(value model.JSON) js.Code { return js.F("%", value) })))
	case model.KindArray, model.KindTuple:
		entries = append(entries, g.listEntries(o, t)...)
	case model.KindObject:
		entries = append(entries, g.objectEntries(o, t)...)
	case model.KindUnion:
		groups := groupLiterals(t.Members)
		if len(groups) == 1 && groups[0].literals != nil {
			return g.shapeEntries(o, groups[0].typ, groups[0].literals)
		}
		entries = append(entries, js.F("members: %", list(groups, func(m member) js.Code { return g.shape(o, m.typ, m.literals...) })))
		if tag := g.tagOf(t); tag != nil {
			entries = append(entries, js.F("tag: %", tag.Property))
		}
	}
	return append(entries, g.ruleEntries(o, t)...)
}

func (g *Generator) listEntries(o *owner, t *model.Type) []js.Code {
	var entries []js.Code
	if len(t.Elements) > 0 {
		elements := list(t.Elements, func(element model.Element) js.Code { return g.shape(o, element.Type) })
		entries = append(entries, js.F("elements: %, required: %", elements, requiredElements(t)))
	}
	if t.Item != nil {
		entries = append(entries, js.F("item: %", g.shape(o, t.Item)))
	}
	if len(t.Trailing) > 0 {
		entries = append(entries, js.F("trailing: %", list(t.Trailing, func(part *model.Type) js.Code { return g.shape(o, part) })))
	}
	return entries
}

func requiredElements(t *model.Type) int {
	if first := slices.IndexFunc(t.Elements, func(element model.Element) bool { return element.Optional }); first >= 0 {
		return first
	}
	return len(t.Elements)
}

func (g *Generator) objectEntries(o *owner, t *model.Type) []js.Code {
	var entries []js.Code
	if len(t.Indexes) > 0 {
		entries = append(entries, js.F("indexes: %", list(t.Indexes, func(index model.Index) js.Code { return g.indexShape(o, index) })))
	}
	if policy := g.unknownKeysOf(t); policy != "" {
		entries = append(entries, js.F("unknownKeys: %", policy))
	}
	if t.Class {
		entries = append(entries, js.F("isClass: true"))
	}
	return entries
}

// indexShape says which keys a signature covers: a template picks them, while a constraint refuses those that break it.
func (g *Generator) indexShape(o *owner, index model.Index) js.Code {
	key := *g.program.Resolve(index.Key)
	template := key.Template
	if key.Kind == model.KindNumber {
		template = model.NumberText
	}
	key.Template = nil
	parts := js.F("%, %", g.shape(o, &key), g.shape(o, index.Value))
	if template == nil {
		return js.F("[%]", parts)
	}
	return js.F("[%, (key) => %]", parts, constraint.FitsTemplate(template, js.Name("key")))
}

func (g *Generator) fieldShapes(o *owner, t *model.Type) []js.Code {
	var fields []js.Code
	for _, property := range inputFields(t) {
		switch shape := g.shape(o, property.Type); {
		case property.Default != "":
			fields = append(fields, js.F("[%, %, true, %]", property.Name, shape, property.Default))
		case property.Optional:
			fields = append(fields, js.F("[%, %, true]", property.Name, shape))
		default:
			fields = append(fields, js.F("[%, %]", property.Name, shape))
		}
	}
	return fields
}

func (g *Generator) ruleEntries(o *owner, t *model.Type) []js.Code {
	var entries, predicates []js.Code
	if t.Message != "" {
		entries = append(entries, js.F("message: %", t.Message))
	}
	if hasConstraint(t, constraint.Coerce) {
		entries = append(entries, js.F("coerce: true"))
	}
	if text, changed := transformed(t, js.Name("text")); changed {
		entries = append(entries, js.F("transform: (text) => %", text))
	}
	rules := g.rulesOf(o, t, js.Name("value"))
	if format := slices.IndexFunc(rules, func(r rule) bool { return r.name == "format" }); format >= 0 {
		entries = append(entries, js.F("format: %", rules[format].Expected))
	}
	if len(rules) > 0 {
		entries = append(entries, js.F("rules: %", list(rules, func(r rule) js.Code {
			parts := []js.Code{js.F("broken: (value) => %, expected: %", r.Broken, r.Expected), messageEntry(r.message)}
			if r.name == "maxLength" && hasConstraint(t, "pattern") {
				parts = append(parts, js.F("guards: true"))
			}
			return js.F("{ % }", js.Join(", ", parts))
		})))
	}
	for _, c := range t.Constraints {
		if c.Function != nil {
			call := js.F("holds: (value) => %(value), name: %", g.predicate(*c.Function), c.Function.Export)
			predicates = append(predicates, js.F("{ % }", js.Join(", ", []js.Code{call, messageEntry(c.Message)})))
		}
	}
	if len(predicates) > 0 {
		entries = append(entries, js.F("predicates: [%]", js.Join(", ", predicates)))
	}
	return entries
}

func messageEntry(message string) js.Code {
	if message == "" {
		return js.Code{}
	}
	return js.F("message: %", message)
}

// member is one member of a union, or all its literals that have the same constraints.
type member struct {
	typ      *model.Type
	literals []model.JSON
}

func groupLiterals(types []*model.Type) []member {
	var members []member
	for _, t := range types {
		if t.Kind != model.KindLiteral {
			members = append(members, member{typ: t})
			continue
		}
		group := slices.IndexFunc(members, func(m member) bool {
			return m.literals != nil && m.typ.Message == t.Message && reflect.DeepEqual(m.typ.Constraints, t.Constraints)
		})
		if group < 0 {
			group, members = len(members), append(members, member{typ: t})
		}
		members[group].literals = append(members[group].literals, t.Value)
	}
	return members
}

func list[T any](items []T, code func(T) js.Code) js.Code {
	return js.F("[%]", js.Join(", ", codes(items, code)))
}

func codes[T any](items []T, code func(T) js.Code) []js.Code {
	parts := make([]js.Code, len(items))
	for i, item := range items {
		parts[i] = code(item)
	}
	return parts
}
