package validator

import (
	"slices"

	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// branch holds the alternatives of a union that take one sort of JSON value.
type branch struct {
	sort         model.Kind
	alternatives []*model.Type
}

// sortOf returns the kind of JSON value that a resolved type takes, or nothing if that is not one kind.
func sortOf(t *model.Type) model.Kind {
	switch t.Kind {
	case model.KindDate, model.KindBigInt:
		return model.KindString
	case model.KindTuple:
		return model.KindArray
	case model.KindLiteral:
		switch t.Value[0] {
		case '"':
			return model.KindString
		case 't', 'f':
			return model.KindBoolean
		default:
			return model.KindNumber
		}
	case model.KindUnknown, model.KindNever, model.KindBinary, model.KindCustom:
		return ""
	default:
		return t.Kind
	}
}

// branchesOf sorts a union's alternatives. It returns nil when a look at the value cannot pick among them.
func (g *Generator) branchesOf(union *model.Type) []branch {
	var branches []branch
	for _, alternative := range g.program.Alternatives(union) {
		sort := sortOf(g.program.Resolve(alternative))
		if sort == "" {
			return nil
		}
		at := slices.IndexFunc(branches, func(b branch) bool { return b.sort == sort })
		if at < 0 {
			at, branches = len(branches), append(branches, branch{sort: sort})
		}
		branches[at].alternatives = append(branches[at].alternatives, alternative)
	}
	for _, b := range branches {
		tagged := b.sort == model.KindObject && g.tagOf(union) != nil
		if len(b.alternatives) > 1 && !tagged && slices.ContainsFunc(b.alternatives, g.changesValue) {
			return nil
		}
	}
	return branches
}

// changesValue reports a type whose copy is not the very value that was sent.
func (g *Generator) changesValue(t *model.Type) bool {
	t = g.program.Resolve(t)
	_, transforms := transformed(t, js.Code{})
	return transforms || !slices.Contains([]model.Kind{
		model.KindString, model.KindNumber, model.KindBoolean, model.KindLiteral, model.KindNull, model.KindUndefined,
	}, t.Kind)
}

// tagOf finds the field that tells a union's objects apart, if nothing else in the union could take an object.
func (g *Generator) tagOf(union *model.Type) *model.Discriminator {
	var objects []*model.Type
	for _, alternative := range g.program.Alternatives(union) {
		switch g.program.Resolve(alternative).Kind {
		case model.KindObject:
			objects = append(objects, alternative)
		case model.KindUnknown, model.KindCustom:
			return nil
		}
	}
	return g.program.Discriminate(objects, model.Input)
}

func (c *copier) union(t *model.Type, value js.Code, level int) {
	// A named union keeps its own code when it is only made nullable.
	if len(t.Members) == 2 {
		if null := slices.IndexFunc(t.Members, func(m *model.Type) bool { return m.Kind == model.KindNull }); null >= 0 {
			c.Line("if (% !== null) {", value)
			c.value(t.Members[1-null], value, level)
			c.Line("}")
			return
		}
	}
	alternatives := c.program.Alternatives(t)
	if !slices.ContainsFunc(alternatives, c.changesValue) {
		c.refuseIf(c.fitsNone(alternatives, value))
		return
	}
	branches := c.branchesOf(t)
	if len(branches) == 1 {
		c.branch(t, branches[0], value, level)
		return
	}
	for i, b := range branches {
		if i == 0 {
			c.Line("if (%) {", isSort(b.sort, value))
		} else {
			c.Line("} else if (%) {", isSort(b.sort, value))
		}
		c.branch(t, b, value, level)
	}
	c.Line("} else return;")
}

func isSort(sort model.Kind, value js.Code) js.Code {
	switch sort {
	case model.KindNull:
		return js.F("% === null", value)
	case model.KindArray:
		return js.F("Array.isArray(%)", value)
	case model.KindObject:
		// The runtime decides whether a Date counts as a date or as an object.
		return js.F(`typeof % === "object" && % !== null && !Array.isArray(%) && !(% instanceof Date)`, value, value, value, value)
	default:
		return js.F("typeof % === %", value, string(sort))
	}
}

func (c *copier) branch(union *model.Type, b branch, value js.Code, level int) {
	switch {
	case len(b.alternatives) == 1:
		c.value(b.alternatives[0], value, level)
	case b.sort != model.KindObject:
		c.refuseIf(c.fitsNone(b.alternatives, value))
	default:
		tag := c.tagOf(union)
		c.Line("switch (% && %) {", value, js.Member(value, tag.Property))
		for i, alternative := range b.alternatives {
			c.Line("% {", js.Join(" ", codes(tag.Values[i], func(literal model.JSON) js.Code { return js.F("case %:", literal) })))
			c.value(alternative, value, level)
			c.Line("break;")
			c.Line("}")
		}
		c.Line("default: return;")
		c.Line("}")
	}
}

// fitsNone is a condition on scalars that are copied as they are.
func (c *copier) fitsNone(alternatives []*model.Type, value js.Code) js.Code {
	var literals []model.JSON
	var others []js.Code
	for _, alternative := range alternatives {
		t := c.program.Resolve(alternative)
		if misfits := append([]js.Code{notOfKind(t, value)}, c.brokenRules(t, value)...); len(misfits) > 1 {
			others = append(others, js.F("(%)", js.Join(" || ", misfits)))
		} else if t.Kind == model.KindLiteral {
			literals = append(literals, t.Value)
		} else {
			others = append(others, misfits[0])
		}
	}
	return js.Join(" && ", append([]js.Code{c.isNoneOf(literals, value)}, others...))
}

// maxCompared is the number of literals past which a set is quicker than comparing each.
const maxCompared = 8

func (c *copier) isNoneOf(literals []model.JSON, value js.Code) js.Code {
	if len(literals) > maxCompared {
		set := js.F("new Set(%)", list(literals, func(literal model.JSON) js.Code { return js.F("%", literal) }))
		return js.F("!%.has(%)", c.constant(c.owner, "set", set), value)
	}
	return js.Join(" && ", codes(literals, func(literal model.JSON) js.Code { return js.F("% !== %", value, literal) }))
}
