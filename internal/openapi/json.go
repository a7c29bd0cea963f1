package openapi

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// object is a JSON object that keeps its keys in order. A value is a string,
// a bool, an object, a list, a []string or a model.JSON.
type object []member

type member struct {
	key   string
	value any
}

type list []any

func (o *object) add(key string, value any) { *o = append(*o, member{key, value}) }

// addIf adds the key only when the condition holds.
func (o *object) addIf(condition bool, key string, value any) {
	if condition {
		o.add(key, value)
	}
}

// addText adds the key unless the text is empty.
func (o *object) addText(key, text string) {
	if text != "" {
		o.add(key, text)
	}
}

func (o object) index(key string) int {
	return slices.IndexFunc(o, func(m member) bool { return m.key == key })
}

// writer prints JSON for people to read: indented, but with each object that holds no other on one line.
type writer struct{ strings.Builder }

func (w *writer) value(value any, depth int) {
	switch value := value.(type) {
	case string:
		w.text(value)
	case bool:
		w.WriteString(strconv.FormatBool(value))
	case model.JSON:
		w.constant(value, depth)
	case []string:
		w.items("[", "]", len(value), true, depth, func(i int) { w.text(value[i]) })
	case list:
		w.items("[", "]", len(value), !slices.ContainsFunc(value, nests), depth, func(i int) { w.value(value[i], depth+1) })
	case object:
		flat := !slices.ContainsFunc(value, func(m member) bool { return nests(m.value) })
		opening, closing := "{", "}"
		if flat && len(value) > 0 {
			opening, closing = "{ ", " }"
		}
		w.items(opening, closing, len(value), flat, depth, func(i int) {
			w.text(value[i].key)
			w.WriteString(": ")
			w.value(value[i].value, depth+1)
		})
	default:
		panic("openapi: a value has no JSON form")
	}
}

func nests(value any) bool {
	switch value := value.(type) {
	case object:
		return len(value) > 0
	case list:
		return slices.ContainsFunc(value, nests)
	case model.JSON:
		return spansLines(value)
	default:
		return false
	}
}

func spansLines(constant model.JSON) bool {
	return len(constant) > 2 && (constant[0] == '{' || constant[0] == '[' && constant[1] == '{')
}

func (w *writer) items(opening, closing string, count int, flat bool, depth int, item func(int)) {
	w.WriteString(opening)
	for i := range count {
		if i > 0 {
			w.WriteByte(',')
		}
		if !flat {
			w.newline(depth + 1)
		} else if i > 0 {
			w.WriteByte(' ')
		}
		item(i)
	}
	if !flat {
		w.newline(depth)
	}
	w.WriteString(closing)
}

var margin = "\n" + strings.Repeat("  ", 64)

func (w *writer) newline(depth int) { w.WriteString(margin[:min(1+2*depth, len(margin))]) }

func (w *writer) text(text string) {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c == '"' || c == '\\' || c > '~' {
			w.WriteString(js.Quote(text))
			return
		}
	}
	w.WriteByte('"')
	w.WriteString(text)
	w.WriteByte('"')
}

func (w *writer) constant(constant model.JSON, depth int) {
	var indented bytes.Buffer
	if spansLines(constant) && json.Indent(&indented, []byte(constant), strings.Repeat("  ", depth), "  ") == nil {
		w.Write(indented.Bytes())
		return
	}
	w.WriteString(string(constant))
}
