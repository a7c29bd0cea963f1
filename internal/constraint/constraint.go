// Package constraint defines each rule once: when a value breaks it, what the
// error then says, and how JSON Schema states it.
package constraint

import (
	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// Keyword is one entry of a JSON Schema.
type Keyword struct {
	Name  string
	Value model.JSON
}

// Check is a built-in rule, applied to one value.
type Check struct {
	// Broken is a condition that is true when the value, already known to be of its kind, breaks the rule.
	Broken js.Code
	// Expected is the text between the brackets of "string (email)".
	Expected string
}

// Subject is the value that a rule is applied to.
type Subject struct {
	Value js.Code
	Kind  model.Kind
	// Regexp returns code for a regular expression that is compiled only once.
	Regexp func(source string) js.Code
}

// Coerce is the rule that makes a JSON value be read as if it came from a query string. It has no row in the table.
const Coerce = "coerce"

// Schema returns the keywords that state the rule for a value of the given kind.
// A "type" keyword narrows the schema's own. Two rules may give the same keyword.
func Schema(c model.Constraint, kind model.Kind) []Keyword {
	schema := rules[c.Name].schema
	// A bigint travels as a string, which numeric keywords cannot bound.
	if schema == nil || kind == model.KindBigInt {
		return nil
	}
	return schema(c.Value)
}

// CheckOf returns the test of a built-in rule. There is none for a transform,
// a user's predicate or a rule that another library enforces.
func CheckOf(c model.Constraint, subject Subject) (Check, bool) {
	rule := rules[c.Name]
	if c.Foreign || rule.broken == nil {
		return Check{}, false
	}
	broken := rule.broken(subject, c.Value)
	return Check{Broken: broken, Expected: rule.expected(c.Value)}, !broken.Empty()
}

// Transform returns the string with the rule applied, if the rule is a transform.
func Transform(c model.Constraint, text js.Code) (js.Code, bool) {
	method := rules[c.Name].method
	if c.Foreign || method == "" {
		return text, false
	}
	return js.F("%()", js.Member(text, method)), true
}
