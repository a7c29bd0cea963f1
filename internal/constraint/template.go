package constraint

import (
	"regexp"
	"strings"

	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// runtime/src/validation/template.ts has the same grammars as automata.
var holePatterns = map[model.Kind]string{
	model.KindString: `[\s\S]*`,
	model.KindNumber: `-?[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?`,
	model.KindBigInt: `-?[0-9]+`,
}

// TemplatePattern returns an anchored regular expression for a template literal type, valid with the u flag.
// With several holes it can backtrack, so validators do not run it.
func TemplatePattern(template *model.Template) string {
	var source strings.Builder
	source.WriteString("^" + escape(template.Texts[0]))
	for i, hole := range template.Holes {
		source.WriteString(holePatterns[hole] + escape(template.Texts[i+1]))
	}
	return source.String() + "$"
}

// escape makes text match itself. Go escapes exactly the characters that the u flag lets be escaped.
func escape(text string) string { return regexp.QuoteMeta(text) }

// FitsTemplate is a condition that is true when a string fits a template literal type. It takes linear time.
func FitsTemplate(template *model.Template, value js.Code) js.Code {
	return js.F("%(%, %, %)", js.Runtime("fitsTemplate"), value, model.JSONOf(template.Texts), model.JSONOf(template.Holes))
}

// TemplateCheck returns the test of a template literal type.
func TemplateCheck(template *model.Template, value js.Code) Check {
	spelled := template.Texts[0]
	for i, hole := range template.Holes {
		spelled += "${" + string(hole) + "}" + template.Texts[i+1]
	}
	return Check{Broken: js.F("!%", FitsTemplate(template, value)), Expected: "like " + spelled}
}
