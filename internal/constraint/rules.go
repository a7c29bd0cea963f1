package constraint

import (
	"strings"

	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// rule is one row of the table. Each function takes the constraint's argument.
type rule struct {
	broken   func(s Subject, argument model.JSON) js.Code
	expected func(argument model.JSON) string
	schema   func(argument model.JSON) []Keyword
	// method is the String method of a transform.
	method string
}

var (
	codePoints   = js.Runtime("codePoints")
	countPresent = js.Runtime("countPresent")
)

var rules = map[string]rule{
	"minLength": {
		// A code point takes one or two units, so most strings are settled without counting.
		broken: func(s Subject, n model.JSON) js.Code {
			if n == "1" {
				return js.F("%.length === 0", s.Value)
			}
			units, _ := n.Value().(float64)
			return js.F("%.length < % && %(%) < %", s.Value, 2*units, codePoints, s.Value, n)
		},
		expected: counted("at least", "character"),
		schema:   keyword("minLength"),
	},
	"maxLength": {
		broken: func(s Subject, n model.JSON) js.Code {
			return js.F("%.length > % && %(%) > %", s.Value, n, codePoints, s.Value, n)
		},
		expected: counted("at most", "character"),
		schema:   keyword("maxLength"),
	},
	"pattern": {
		broken:   func(s Subject, source model.JSON) js.Code { return js.F("!%.test(%)", s.Regexp(text(source)), s.Value) },
		expected: func(source model.JSON) string { return "matching " + text(source) },
		schema:   keyword("pattern"),
	},
	"startsWith": {
		broken:   func(s Subject, part model.JSON) js.Code { return js.F("!%.startsWith(%)", s.Value, part) },
		expected: phrase("starting with"),
		schema:   func(part model.JSON) []Keyword { return pattern("^" + escape(text(part))) },
	},
	"endsWith": {
		broken:   func(s Subject, part model.JSON) js.Code { return js.F("!%.endsWith(%)", s.Value, part) },
		expected: phrase("ending with"),
		schema:   func(part model.JSON) []Keyword { return pattern(escape(text(part)) + "$") },
	},
	"includes": {
		broken:   func(s Subject, part model.JSON) js.Code { return js.F("!%.includes(%)", s.Value, part) },
		expected: phrase("including"),
		schema:   func(part model.JSON) []Keyword { return pattern(escape(text(part))) },
	},
	"uppercase": without("Ll", "upper case"),
	"lowercase": without("Lu", "lower case"),
	"format": {
		broken: func(s Subject, name model.JSON) js.Code {
			return js.F("!%(%)", js.Member(js.F("%", js.Runtime("formats")), text(name)), s.Value)
		},
		expected: text,
		schema:   keyword("format"),
	},

	"minimum": {
		broken:   func(s Subject, n model.JSON) js.Code { return js.F("% < %", s.Value, n) },
		expected: phrase("at least"),
		schema:   keyword("minimum"),
	},
	"maximum": {
		broken:   func(s Subject, n model.JSON) js.Code { return js.F("% > %", s.Value, n) },
		expected: phrase("at most"),
		schema:   keyword("maximum"),
	},
	"exclusiveMinimum": {
		broken:   func(s Subject, n model.JSON) js.Code { return js.F("% <= %", s.Value, n) },
		expected: phrase("greater than"),
		schema:   keyword("exclusiveMinimum"),
	},
	"exclusiveMaximum": {
		broken:   func(s Subject, n model.JSON) js.Code { return js.F("% >= %", s.Value, n) },
		expected: phrase("less than"),
		schema:   keyword("exclusiveMaximum"),
	},
	"multipleOf": {
		broken: func(s Subject, step model.JSON) js.Code {
			return js.F("!%(%, %)", js.Runtime("dividesBy"), s.Value, step)
		},
		expected: phrase("a multiple of"),
		schema:   keyword("multipleOf"),
	},
	"numberType": {broken: outsideNumberType, expected: text, schema: numberTypeSchema},

	"minItems": {
		broken:   func(s Subject, n model.JSON) js.Code { return js.F("%.length < %", s.Value, n) },
		expected: counted("at least", "item"),
		schema:   keyword("minItems"),
	},
	"maxItems": {
		broken:   func(s Subject, n model.JSON) js.Code { return js.F("%.length > %", s.Value, n) },
		expected: counted("at most", "item"),
		schema:   keyword("maxItems"),
	},
	"uniqueItems": {
		broken:   func(s Subject, _ model.JSON) js.Code { return js.F("%(%)", js.Runtime("hasDuplicates"), s.Value) },
		expected: func(model.JSON) string { return "unique items" },
		schema:   func(model.JSON) []Keyword { return []Keyword{{"uniqueItems", "true"}} },
	},

	"allOrNone": {
		broken: func(s Subject, keys model.JSON) js.Code {
			return js.F("%(%, %) %% % !== 0", countPresent, s.Value, keys, max(len(texts(keys)), 1))
		},
		expected: listed("all or none of"),
		schema:   dependentRequired,
	},
	"exactlyOne": {
		broken:   func(s Subject, keys model.JSON) js.Code { return js.F("%(%, %) !== 1", countPresent, s.Value, keys) },
		expected: listed("exactly one of"),
		schema:   eachRequired("oneOf"),
	},
	"atLeastOne": {
		broken:   func(s Subject, keys model.JSON) js.Code { return js.F("%(%, %) === 0", countPresent, s.Value, keys) },
		expected: listed("at least one of"),
		schema:   eachRequired("anyOf"),
	},

	"trim":        {method: "trim"},
	"toLowerCase": {method: "toLowerCase"},
	"toUpperCase": {method: "toUpperCase"},

	// Only other libraries' decorators give this rule.
	"enum": {schema: keyword("enum")},
}

// without refuses the letters of one Unicode category.
func without(category, expected string) rule {
	return rule{
		broken:   func(s Subject, _ model.JSON) js.Code { return js.F("%.test(%)", s.Regexp(`\p{`+category+`}`), s.Value) },
		expected: func(model.JSON) string { return expected },
		schema:   func(model.JSON) []Keyword { return pattern(`^\P{` + category + `}*$`) },
	}
}

func phrase(words string) func(model.JSON) string {
	return func(argument model.JSON) string { return words + " " + string(argument) }
}

func counted(words, unit string) func(model.JSON) string {
	return func(n model.JSON) string {
		if n == "1" {
			return words + " 1 " + unit
		}
		return words + " " + string(n) + " " + unit + "s"
	}
}

func listed(words string) func(model.JSON) string {
	return func(keys model.JSON) string { return words + " " + strings.Join(texts(keys), ", ") }
}

func keyword(name string) func(model.JSON) []Keyword {
	return func(argument model.JSON) []Keyword { return []Keyword{{name, argument}} }
}

func pattern(source string) []Keyword {
	return []Keyword{{"pattern", model.JSON(js.Quote(source))}}
}

func eachRequired(combinator string) func(model.JSON) []Keyword {
	return func(keys model.JSON) []Keyword {
		var schemas []map[string][]string
		for _, key := range texts(keys) {
			schemas = append(schemas, map[string][]string{"required": {key}})
		}
		return []Keyword{{combinator, model.JSONOf(schemas)}}
	}
}

func dependentRequired(argument model.JSON) []Keyword {
	keys := texts(argument)
	others := map[string][]string{}
	for i, key := range keys {
		others[key] = append(append([]string{}, keys[:i]...), keys[i+1:]...)
	}
	return []Keyword{{"dependentRequired", model.JSONOf(others)}}
}

func text(argument model.JSON) string {
	value, _ := argument.Text()
	return value
}

func texts(argument model.JSON) []string {
	items, _ := argument.Value().([]any)
	values := make([]string, len(items))
	for i, item := range items {
		values[i], _ = item.(string)
	}
	return values
}
