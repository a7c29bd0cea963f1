package validator

import (
	"cmp"
	"slices"

	"tsgonest/internal/constraint"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// rule is a built-in test of a value. The shape and the copy function are written from the same ones.
type rule struct {
	constraint.Check
	name, message string
}

// A user's pattern may backtrack, so it comes last, and only runs on a string within its maximum length.
var ruleOrder = map[string]int{"maxLength": 1, "pattern": 2}

func (g *Generator) rulesOf(o *owner, t *model.Type, value js.Code) []rule {
	var rules []rule
	if t.Template != nil {
		rules = append(rules, rule{Check: constraint.TemplateCheck(t.Template, value)})
	}
	subject := constraint.Subject{Value: value, Kind: t.Kind, Regexp: func(source string) js.Code {
		return g.constant(o, "pattern", js.F(`new RegExp(%, "u")`, source))
	}}
	for _, c := range t.Constraints {
		if check, ok := constraint.CheckOf(c, subject); ok {
			rules = append(rules, rule{check, c.Name, c.Message})
		}
	}
	slices.SortStableFunc(rules, func(a, b rule) int { return cmp.Compare(ruleOrder[a.name], ruleOrder[b.name]) })
	return rules
}

// transformed applies a type's transforms to a string in written order, and reports whether it has any.
func transformed(t *model.Type, text js.Code) (js.Code, bool) {
	changed := false
	for _, c := range t.Constraints {
		var applies bool
		text, applies = constraint.Transform(c, text)
		changed = changed || applies
	}
	return text, changed
}
