package validator

import (
	"slices"

	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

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

// branch goes through the union's own members, since a named union among them has its own function and may be recursive.
func (c *copier) branch(union *model.Type, b branch, value js.Code, level int) {
	switch members := slices.Compact(slices.Clone(b.members)); {
	case len(members) == 1 && (len(b.alternatives) == 1 || members[0].Kind == model.KindRef):
		c.value(members[0], value, level)
	case b.sort != model.KindObject:
		c.refuseIf(c.fitsNone(b.alternatives, value))
	default:
		selector, cases := c.selector(union, b.alternatives, value)
		c.Line("switch (% && %) {", value, selector)
		var labels []js.Code
		for i, member := range b.members {
			labels = append(labels, codes(cases[i], func(literal model.JSON) js.Code { return js.F("case %:", literal) })...)
			if i+1 < len(b.members) && b.members[i+1] == member {
				continue
			}
			c.Line("% {", js.Join(" ", labels))
			c.value(member, value, level)
			c.Line("break;")
			c.Line("}")
			labels = nil
		}
		c.Line("default: return;")
		c.Line("}")
	}
}

// selector returns an expression that picks among a union's objects, and the values of it that pick each.
func (c *copier) selector(union *model.Type, objects []*model.Type, value js.Code) (js.Code, [][]model.JSON) {
	if tag := c.tagOf(union); tag != nil {
		return js.Member(value, tag.Property), tag.Values
	}
	var bits []js.Code
	var cases [][]model.JSON
	for i, key := range c.ownKeys(objects) {
		bits = append(bits, js.F("(% === undefined ? 0 : %)", js.Member(value, key), 1<<i))
		cases = append(cases, []model.JSON{model.JSONOf(1 << i)})
	}
	return js.Join(" | ", bits), cases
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
