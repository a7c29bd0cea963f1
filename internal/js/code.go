// Package js writes JavaScript. Code and text are different types here: a Go
// string is always quoted, and only a constant can be a format.
package js

import (
	"fmt"
	"iter"
	"regexp"
	"strconv"
	"strings"

	"tsgonest/internal/model"
)

// Code is a piece of JavaScript, with the symbols that it needs in scope.
type Code struct {
	text string
	uses []use
}

// use is one mention of a symbol, at a byte offset of the text.
type use struct {
	symbol Symbol
	offset int
}

// format is unexported so that only an untyped constant converts to it.
type format string

// F fills each % of the format with the next argument; %% is a percent sign.
// A string becomes a string literal. Code, Symbol, model.JSON, bool and numbers are written as code.
func F(template format, args ...any) Code {
	var w Writer
	w.fill(template, args)
	return w.Code()
}

// String returns the source text.
func (c Code) String() string { return c.text }

// Empty reports whether there is no code.
func (c Code) Empty() bool { return c.text == "" }

// Symbols yields each mention of a symbol in the code.
func (c Code) Symbols() iter.Seq[Symbol] {
	return func(yield func(Symbol) bool) {
		for _, use := range c.uses {
			if !yield(use.symbol) {
				return
			}
		}
	}
}

// Qualify writes each symbol as a member of the object that holds it, for code
// that goes where its plain names could meet the user's. A symbol with an empty holder stays as it is.
func (c Code) Qualify(holder func(Symbol) Code) Code {
	var w Writer
	done := 0
	for _, use := range c.uses {
		if object := holder(use.symbol); !object.Empty() {
			w.text.WriteString(c.text[done:use.offset])
			w.argument(object)
			w.text.WriteByte('.')
			done = use.offset
		}
	}
	w.text.WriteString(c.text[done:])
	return w.Code()
}

// Join puts the separator between the parts, leaving out empty ones.
func Join(separator format, parts []Code) Code {
	var w Writer
	for _, part := range parts {
		if part.Empty() {
			continue
		}
		if w.text.Len() > 0 {
			w.text.WriteString(string(separator))
		}
		w.argument(part)
	}
	return w.Code()
}

// Name refers to a variable that is already in scope.
func Name(name string) Code { return Code{text: Identifier(name)} }

// Local names a variable after any text, with a number that sets it apart.
func Local(hint string, number int) Code {
	return Code{text: Identifier(hint) + "$" + strconv.Itoa(number)}
}

// Member reads a property: object.name, or object["unit price"].
func Member(object Code, name string) Code {
	if IsIdentifier(name) {
		return F("%.%", object, Code{text: name})
	}
	return F("%[%]", object, name)
}

// Key is a name in an object literal. It is computed for __proto__, which would otherwise set the prototype.
func Key(name string) Code {
	switch {
	case name == "__proto__":
		return F("[%]", name)
	case IsIdentifier(name):
		return Code{text: name}
	default:
		return F("%", name)
	}
}

// IsIdentifier reports whether the name can follow a dot. Only ASCII counts.
func IsIdentifier(name string) bool {
	for i := range len(name) {
		c := name[i]
		letter := c == '_' || c == '$' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
		if !letter && (i == 0 || c < '0' || c > '9') {
			return false
		}
	}
	return name != ""
}

var notInIdentifier = regexp.MustCompile(`[^\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}$]+|^[\p{Mn}\p{Mc}\p{Nd}\p{Pc}]`)

// Identifier makes any text fit to be a name. It may still be a reserved word.
func Identifier(text string) string {
	if IsIdentifier(text) {
		return text
	}
	if text == "" {
		return "_"
	}
	return notInIdentifier.ReplaceAllLiteralString(text, "_")
}

// Quote returns a string literal, valid in JavaScript, TypeScript and JSON, that stays on one line.
func Quote(text string) string {
	var quoted strings.Builder
	quoted.Grow(len(text) + 2)
	quoted.WriteByte('"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			quoted.WriteByte('\\')
			quoted.WriteRune(r)
		case r == '\n':
			quoted.WriteString(`\n`)
		case r < ' ' || r == '\u2028' || r == '\u2029':
			fmt.Fprintf(&quoted, `\u%04x`, r)
		default:
			quoted.WriteRune(r)
		}
	}
	quoted.WriteByte('"')
	return quoted.String()
}

// constant writes JSON as an expression.
func constant(value model.JSON) string {
	text := string(value)
	switch {
	case text == "":
		return "undefined"
	case text[0] != '"' && strings.Contains(text, `"__proto__"`):
		return "JSON.parse(" + Quote(text) + ")"
	case strings.ContainsAny(text, "\u2028\u2029"):
		return strings.NewReplacer("\u2028", `\u2028`, "\u2029", `\u2029`).Replace(text)
	default:
		return text
	}
}
