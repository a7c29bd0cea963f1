package serializer

import (
	"encoding/binary"
	"math"
	"strings"

	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// encodeObject walks the value's keys rather than the type's. V8 makes that nearly free, and
// it sends just what JSON.stringify would: own enumerable fields, in their own order.
func (g *Generator) encodeObject(w *js.Writer, t *model.Type) {
	w.Line("if (!%(value) || value.toJSON) return 0;", js.Runtime("objectLike"))
	if len(t.Properties) == 0 && g.takesEveryKey(t) && !g.keepsOut(t.Indexes[0].Value) {
		g.encodeRecord(w, t)
		return
	}
	required := g.countRequired(t)
	if required > 0 {
		w.Line("let at = %(start), found = 0;", js.Runtime("startObject"))
	} else {
		w.Line("let at = %(start);", js.Runtime("startObject"))
	}
	w.Line("for (const key in value) {")
	w.Line("if (!%.call(value, key)) continue;", js.Runtime("ownsKey"))
	w.Line("let end = 0;")
	w.Line("switch (key) {")
	for _, property := range t.Properties {
		g.encodeProperty(w, t, property)
	}
	g.encodeOtherKeys(w, t)
	w.Line("}")
	w.Line("at = end ? %(end) : %(%, value, key, at);", js.Runtime("putComma"), js.Runtime("putField"), g.stableShape(t))
	w.Line("}")
	if required > 0 {
		w.Line("%(found, %);", js.Runtime("requireCount"), required)
	}
	w.Line("return %(at);", js.Runtime("endObject"))
}

func (g *Generator) encodeRecord(w *js.Writer, t *model.Type) {
	w.Line("let at = %(start);", js.Runtime("startObject"))
	w.Line("for (const key of Object.keys(value)) at = %;", g.putEntry(t, t.Indexes[0].Value))
	w.Line("return %(at);", js.Runtime("endObject"))
}

func (g *Generator) takesEveryKey(t *model.Type) bool {
	return len(t.Indexes) == 1 && g.keyPattern(t.Indexes[0]).Empty()
}

// countRequired counts the fields whose absence is an error, which it is only in strict mode.
func (g *Generator) countRequired(t *model.Type) int {
	count := 0
	for _, property := range t.Properties {
		if g.mustFind(property) {
			count++
		}
	}
	return count
}

func (g *Generator) mustFind(property *model.Property) bool {
	return g.strict && property.Travels(model.Output) && g.requires(property)
}

func (g *Generator) encodeProperty(w *js.Writer, object *model.Type, property *model.Property) {
	var count, body js.Code
	switch {
	case !property.Travels(model.Output):
		if len(object.Indexes) > 0 {
			w.Line("case %: continue;", property.Name)
		}
		return
	case isConstantKey(property.Name) && !g.keepsOut(property.Type):
		body = js.F("end = %; break;", g.encodeCall(property.Type, fieldOf(object, property), putKey(property.Name)))
	default:
		body = g.encodeEntry(object, property.Type)
	}
	if g.mustFind(property) {
		count = js.F("if (value[key] !== undefined) found++;")
	}
	w.Line("case %: %", property.Name, js.Join(" ", []js.Code{count, body}))
	if isRenamed(object, property) {
		w.Line("case %: break;", property.WireName)
	}
}

// fieldOf reads a field by name, which is the quicker way while V8 sees at most four layouts of the object.
func fieldOf(object *model.Type, property *model.Property) js.Code {
	optional := 0
	for _, other := range object.Properties {
		if other.Optional {
			optional++
		}
	}
	if optional > 2 || len(object.Indexes) > 0 {
		return js.F("value[key]")
	}
	return js.Member(js.F("value"), property.Name)
}

// encodeOtherKeys leaves them to the rules where patterns decide which index signature applies.
func (g *Generator) encodeOtherKeys(w *js.Writer, t *model.Type) {
	switch {
	case len(t.Indexes) == 0:
		w.Line("default: continue;")
	case g.takesEveryKey(t):
		w.Line("default: %", g.encodeEntry(t, t.Indexes[0].Value))
	}
}

// encodeEntry is the body of a case whose key is written at run time.
func (g *Generator) encodeEntry(object, field *model.Type) js.Code {
	if g.keepsOut(field) {
		return js.F("break;")
	}
	return js.F("at = %; continue;", g.putEntry(object, field))
}

func (g *Generator) putEntry(object, field *model.Type) js.Code {
	return js.F("%(%, value, key, at, %)", js.Runtime("putEntry"), g.stableShape(object), g.encoder(field))
}

// isConstantKey reports whether the key has the same bytes in UTF-8, Latin-1 and JSON, and fits the buffer's slack.
func isConstantKey(name string) bool {
	const longest = 128
	return len(name) <= longest && !strings.ContainsFunc(name, func(r rune) bool { return r < ' ' || r > '~' || r == '"' || r == '\\' })
}

// putKey writes the quoted key and a colon, eight bytes to a double, and evaluates to the position after them.
// No printable ASCII spells a NaN, whose bytes might not survive.
func putKey(name string) js.Code {
	at := js.F("at")
	for rest := `"` + name + `":`; rest != ""; {
		length := min(len(rest), 16)
		if length <= 8 {
			at = js.F("%(%, %, %)", js.Runtime("put8"), at, length, doubleOf(rest))
		} else {
			at = js.F("%(%, %, %, %)", js.Runtime("put16"), at, length, doubleOf(rest), doubleOf(rest[8:]))
		}
		rest = rest[length:]
	}
	return at
}

// doubleOf returns the number whose little-endian bytes are the text's first eight, filled up with spaces.
func doubleOf(text string) float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64([]byte(text + "       ")))
}
