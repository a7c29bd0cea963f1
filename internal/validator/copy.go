package validator

import (
	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// maxCopyDepth is where a copy function gives up, well short of the runtime's limit on nesting.
const maxCopyDepth = 128

// hasCopy reports whether an owner gets a copy function. One returns undefined to refuse, so it cannot accept that.
func (g *Generator) hasCopy(o *owner) bool {
	// Only the runtime compares unique lists inside each other in linear time.
	if o.traits.has(intricate) || o.traits.has(recursive) && o.traits.has(uniqueHolders) {
		return false
	}
	return !g.mayBeUndefined(o.typ) || o.traits.has(recursive)
}

func (g *Generator) mayBeUndefined(t *model.Type) bool {
	return g.program.Admits(t, model.KindUndefined) || g.program.Admits(t, model.KindUnknown)
}

func (o *owner) countsDepth() bool { return o.traits.has(recursive | open) }

func (g *Generator) copyCall(o *owner, value, depth js.Code) js.Code {
	if o.countsDepth() {
		return js.F("%(%, %)", g.copyFunction(o), value, depth)
	}
	return js.F("%(%)", g.copyFunction(o), value)
}

func (g *Generator) copyFunction(o *owner) js.Code {
	return g.declare(o.symbol("copy"), false, func(w *js.Writer, name js.Symbol) {
		if o.countsDepth() {
			w.Line("function %(input, depth) {", name)
		} else {
			w.Line("function %(input) {", name)
		}
		c := copier{Generator: g, Writer: w, owner: o}
		if o.traits.has(recursive) {
			c.refuseIf(js.F("depth > %", maxCopyDepth))
		}
		c.value(o.typ, js.Name("input"), 0)
		w.Line("return input;")
		w.Line("}")
	})
}

// copier writes the body of one copy function.
type copier struct {
	*Generator
	*js.Writer
	owner  *owner
	locals int
}

func (c *copier) local(hint string) js.Code {
	c.locals++
	return js.Local(hint, c.locals)
}

func (c *copier) refuseIf(conditions ...js.Code) {
	if condition := js.Join(" || ", conditions); !condition.Empty() {
		c.Line("if (%) return;", condition)
	}
}

func depthAt(level int) js.Code {
	if level == 0 {
		return js.F("depth")
	}
	return js.F("depth + %", level)
}

// value writes statements that put a variable's copy in its place, or return.
// Level counts the objects and lists around it within this function.
func (c *copier) value(t *model.Type, value js.Code, level int) {
	switch t.Kind {
	case model.KindRef:
		if target := c.named(t.Ref); c.hasCopy(target) {
			c.convert(value, c.copyCall(target, value, depthAt(level)))
		} else {
			c.value(target.typ, value, level)
		}
	case model.KindUnknown:
		c.refuseIf(js.F("%(%, %)", js.Runtime("nestsTooDeep"), value, depthAt(level)))
	case model.KindDate:
		c.convert(value, js.F("%(%)", js.Runtime("toDate"), value))
	case model.KindBigInt:
		c.convert(value, js.F("%(%)", js.Runtime("toBigInt"), value))
	case model.KindUnion:
		c.union(t, value, level)
	case model.KindObject:
		c.object(t, value, level)
	case model.KindArray, model.KindTuple:
		c.list(t, value, level)
	default:
		if text, changed := transformed(t, value); changed {
			c.Line(`if (typeof % === "string") % = %;`, value, value, text)
		}
		c.refuseIf(append([]js.Code{notOfKind(t, value)}, c.brokenRules(t, value)...)...)
		return
	}
	c.refuseIf(c.brokenRules(t, value)...)
}

func (c *copier) convert(value, converted js.Code) {
	c.refuseIf(js.F("(% = %) === undefined", value, converted))
}

func (c *copier) brokenRules(t *model.Type, value js.Code) []js.Code {
	return codes(c.rulesOf(c.owner, t, value), func(r rule) js.Code { return r.Broken })
}

func notOfKind(t *model.Type, value js.Code) js.Code {
	switch t.Kind {
	case model.KindNever:
		return js.F("true")
	case model.KindNull:
		return js.F("% !== null", value)
	case model.KindNumber:
		return js.F("!Number.isFinite(%)", value)
	case model.KindLiteral:
		return js.F("% !== %", value, t.Value)
	default:
		return js.F("typeof % !== %", value, string(t.Kind))
	}
}

func (c *copier) list(t *model.Type, value js.Code, level int) {
	if t.Kind == model.KindArray && t.Item.Kind == model.KindRef {
		if item := c.named(t.Item.Ref); c.hasCopy(item) && !item.countsDepth() {
			c.convert(value, js.F("%(%, %)", js.Runtime("copyItems"), value, c.copyFunction(item)))
			return
		}
	}
	misfits := []js.Code{js.F("!Array.isArray(%)", value)}
	required := requiredElements(t)
	if required > 0 {
		misfits = append(misfits, js.F("%.length < %", value, required))
	}
	if t.Item == nil {
		misfits = append(misfits, js.F("%.length > %", value, len(t.Elements)))
	}
	c.refuseIf(misfits...)
	items := c.local("items")
	c.Line("const % = new Array(%.length);", items, value)
	copyItem := func(t *model.Type, index js.Code) {
		item := c.local("item")
		c.Line("let % = %[%];", item, value, index)
		c.value(t, item, level+1)
		c.Line("%[%] = %;", items, index, item)
	}
	for i, element := range t.Elements {
		if i >= required {
			c.Line("if (%.length > %) {", value, i)
		}
		copyItem(element.Type, js.F("%", i))
		if i >= required {
			c.Line("}")
		}
	}
	if t.Item != nil {
		index := c.local("i")
		c.Line("for (let % = %; % < %.length; %++) {", index, len(t.Elements), index, items, index)
		copyItem(t.Item, index)
		c.Line("}")
	}
	c.Line("% = %;", value, items)
}
