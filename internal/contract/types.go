package contract

import (
	"slices"
	"strings"

	"tsgonest/internal/api"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

func (p *printer) declare(view *api.View) {
	p.comment(view.Doc)
	if view.Type.Kind == model.KindObject && !needsIntersection(view.Type) {
		p.line("export interface ", view.Label, " ")
		p.members(view.Type.Properties, view.Type.Indexes, view.Direction)
		return
	}
	p.line("export type ", view.Label, " = ")
	p.typ(view.Type, view.Direction)
	p.write(";")
}

func (p *printer) typ(t *model.Type, direction model.Direction) {
	switch t.Kind {
	case model.KindRef:
		p.write(p.use(t, direction).Label)
	case model.KindUnknown:
		if t.Any && p.keepsAny {
			p.write("any")
		} else {
			p.write("unknown")
		}
	case model.KindString:
		p.write(template(t.Template))
	case model.KindLiteral:
		p.write(literal(t.Value))
	case model.KindDate:
		p.write("string")
	case model.KindBigInt:
		p.write("string")
		if direction == model.Input {
			p.write(" | number")
		}
	case model.KindBinary:
		p.bytes()
	case model.KindCustom:
		p.typ(t.ItemIn(direction), direction)
	case model.KindArray:
		p.array(t.Item, direction)
	case model.KindTuple:
		p.tuple(t, direction)
	case model.KindObject:
		p.object(t, direction)
	case model.KindUnion:
		for i, member := range t.Members {
			if i > 0 {
				p.write(" | ")
			}
			p.typ(member, direction)
		}
	default:
		p.write(string(t.Kind))
	}
}

func (p *printer) bytes() {
	p.usesBytes = true
	p.write("BinaryData")
}

func literal(value model.JSON) string {
	if text, isText := value.Text(); isText {
		return js.Quote(text)
	}
	return string(value)
}

var templateText = strings.NewReplacer("`", "\\`", "${", `\${`)

func template(t *model.Template) string {
	if t == nil {
		return "string"
	}
	var text strings.Builder
	for i, part := range t.Texts {
		quoted := js.Quote(part)
		text.WriteString(templateText.Replace(quoted[1 : len(quoted)-1]))
		if i < len(t.Holes) {
			text.WriteString("${" + string(t.Holes[i]) + "}")
		}
	}
	return "`" + text.String() + "`"
}

// operand writes a type so that a suffix such as [] applies to all of it.
func (p *printer) operand(t *model.Type, direction model.Direction) {
	for t = p.surface.AsItem(t, direction); t.Kind == model.KindCustom; {
		t = t.ItemIn(direction)
	}
	if t.Kind == model.KindUnion || t.Kind == model.KindBigInt && direction == model.Input || needsIntersection(t) || p.constant && t.Kind == model.KindTuple {
		p.write("(")
		defer p.write(")")
	}
	p.typ(t, direction)
}

func (p *printer) array(item *model.Type, direction model.Direction) {
	p.operand(item, direction)
	p.write("[]")
}

func (p *printer) tuple(t *model.Type, direction model.Direction) {
	separator := ""
	next := func(prefix string) {
		p.write(separator, prefix)
		separator = ", "
	}
	p.write(p.modifier(), "[")
	for _, element := range t.Elements {
		next("")
		if element.Optional {
			p.operand(element.Type, direction)
			p.write("?")
		} else {
			p.typ(p.surface.AsItem(element.Type, direction), direction)
		}
	}
	if t.Item != nil {
		next("...")
		p.array(t.Item, direction)
	}
	for _, trailing := range t.Trailing {
		next("")
		p.typ(p.surface.AsItem(trailing, direction), direction)
	}
	p.write("]")
}

func (p *printer) modifier() string {
	if p.constant {
		return "readonly "
	}
	return ""
}

// needsIntersection holds where the members might not fit each other's index signatures,
// which TypeScript refuses within one pair of braces.
func needsIntersection(t *model.Type) bool {
	if len(t.Indexes) == 1 && t.Indexes[0].Value.Kind == model.KindUnknown {
		return false
	}
	return len(t.Indexes) > 1 || len(t.Indexes) == 1 && len(t.Properties) > 0
}

func (p *printer) object(t *model.Type, direction model.Direction) {
	if !needsIntersection(t) {
		p.members(t.Properties, t.Indexes, direction)
		return
	}
	p.members(t.Properties, nil, direction)
	for i := range t.Indexes {
		p.write(" & ")
		p.members(nil, t.Indexes[i:i+1], direction)
	}
}

// inlineLimit is the most members that an object may have on one line.
const inlineLimit = 3

func (p *printer) members(properties []*model.Property, indexes []model.Index, direction model.Direction) {
	properties = slices.DeleteFunc(slices.Clone(properties), func(property *model.Property) bool { return !property.Published(direction) })
	count := len(properties) + len(indexes)
	each := func(start func(model.Doc), end func(last bool)) {
		for i, property := range properties {
			start(property.DocIn(direction))
			p.property(property, direction)
			end(i == count-1)
		}
		for i, index := range indexes {
			start(model.Doc{})
			p.index(index, direction)
			end(len(properties)+i == count-1)
		}
	}
	switch {
	case count == 0:
		p.write("{}")
	case p.depth > 0 && count <= inlineLimit && !slices.ContainsFunc(properties, needsOwnLine):
		p.write("{")
		each(func(model.Doc) { p.write(" ") }, func(last bool) {
			if !last {
				p.write(";")
			}
		})
		p.write(" }")
	default:
		p.block(func() {
			each(func(doc model.Doc) { p.comment(doc); p.line() }, func(bool) { p.write(";") })
		})
	}
}

func needsOwnLine(property *model.Property) bool {
	doc := property.DocIn(model.Input)
	return doc.Description != "" || doc.Deprecated || doc.Default != "" || len(doc.Examples) > 0 || property.Type.Kind == model.KindObject
}

func (p *printer) property(property *model.Property, direction model.Direction) {
	p.write(p.modifier(), key(property.WireKey()))
	if !property.Required(direction) {
		p.write("?")
	}
	p.write(": ")
	p.typ(property.Type, direction)
}

func (p *printer) index(index model.Index, direction model.Direction) {
	p.write("[key: ")
	p.typ(p.surface.Resolve(index.Key), direction)
	p.write("]: ")
	p.typ(index.Value, direction)
}
