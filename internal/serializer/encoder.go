package serializer

import (
	"slices"

	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// encoder returns a function (value, at) that writes a value and returns the next position, or refuses it with 0.
func (g *Generator) encoder(t *model.Type) js.Code {
	t = g.resolve(t)
	sorted := g.sort(t)
	if helper := g.scalarEncoder(sorted); !helper.Empty() {
		return helper
	}
	// The runtime writes a refused null quickly, so T | null needs no code of its own.
	if only := sorted.onlyStructure(); only != nil {
		t = only
	}
	if t.Kind == model.KindTuple && !hasFixedLength(t) {
		return js.F("%", js.Runtime("refuse"))
	}
	return g.declare(g.symbol("encode", t), false, func(w *js.Writer, name js.Symbol) {
		w.Line("function %(value, start) {", name)
		switch t.Kind {
		case model.KindObject:
			g.encodeObject(w, t)
		case model.KindArray:
			w.Line("return %;", g.encodeCall(t, js.F("value"), js.F("start")))
		case model.KindTuple:
			g.encodeTuple(w, t)
		default:
			g.encodeUnion(w, sorted)
		}
		w.Line("}")
	})
}

// encodeCall is a call of the type's encoder. An array's is written in place.
func (g *Generator) encodeCall(t *model.Type, value, at js.Code) js.Code {
	array := g.sort(t).onlyStructure()
	switch {
	case array == nil || array.Kind != model.KindArray:
		return js.F("%(%, %)", g.encoder(t), value, at)
	case g.sort(array.Item).isNever():
		return js.F("0")
	default:
		return js.F("%(%, %, %, %)", js.Runtime("putList"), value, at, g.encoder(array.Item), g.stableShape(array.Item))
	}
}

// scalarEncoder returns the runtime's encoder for a type without structure, if one will do.
func (g *Generator) scalarEncoder(sorted alternatives) js.Code {
	if sorted.unknown {
		return js.F("%", js.Runtime("putScalar"))
	}
	if len(sorted.lists)+len(sorted.objects) > 0 {
		return js.Code{}
	}
	switch kinds := sorted.presentKinds(); {
	case len(kinds) == 0:
		return js.F("%", js.Runtime("refuse"))
	case g.strict && (len(kinds) > 1 || len(sorted.literals) > 0 || kinds[0] == model.KindBigInt):
		return js.Code{}
	case len(kinds) > 1:
		return js.F("%", js.Runtime("putScalar"))
	default:
		return js.F("%", encoderOfKind(kinds[0]))
	}
}

func encoderOfKind(kind model.Kind) js.Symbol {
	switch kind {
	case model.KindString:
		return js.Runtime("putString")
	case model.KindNumber:
		return js.Runtime("putNumber")
	case model.KindBoolean:
		return js.Runtime("putBoolean")
	case model.KindDate:
		return js.Runtime("putDate")
	default:
		return js.Runtime("putScalar")
	}
}

func hasFixedLength(tuple *model.Type) bool {
	return tuple.Item == nil && !slices.ContainsFunc(tuple.Elements, func(element model.Element) bool { return element.Optional })
}

func (g *Generator) encodeTuple(w *js.Writer, t *model.Type) {
	arguments := []js.Code{js.F("value, start, %", g.stableShape(t))}
	for _, element := range t.Elements {
		arguments = append(arguments, g.encoder(element.Type))
	}
	w.Line("return %(%);", js.Runtime("putTuple"), js.Join(", ", arguments))
}

// encodeUnion takes a value only where its kind or its tag settles the member. Other choices are for the rules.
func (g *Generator) encodeUnion(w *js.Writer, sorted alternatives) {
	value, start := js.F("value"), js.F("start")
	if tag := g.program.Discriminate(sorted.objects, model.Output); tag != nil {
		w.Line("switch (%(value) ? % : null) {", js.Runtime("objectLike"), js.Member(value, tag.Property))
		for i, object := range sorted.objects {
			var labels []js.Code
			for _, literal := range tag.Values[i] {
				labels = append(labels, js.F("case %:", literal))
			}
			w.Line("% return %;", js.Join(" ", labels), g.encodeCall(object, value, start))
		}
		w.Line("}")
	}
	attempts := g.scalarAttempts(sorted)
	for _, members := range [][]*model.Type{sorted.objects, sorted.lists} {
		if len(members) == 1 {
			attempts = append(attempts, g.encodeCall(members[0], value, start))
		}
	}
	if len(attempts) == 0 {
		attempts = []js.Code{js.F("0")}
	}
	w.Line("return %;", js.Join(" || ", attempts))
}

// scalarAttempts writes any scalar in lenient mode, and only a declared one in strict mode.
func (g *Generator) scalarAttempts(sorted alternatives) []js.Code {
	anyScalar := js.F("%(value, start)", js.Runtime("putScalar"))
	if !g.strict {
		if len(sorted.presentKinds()) == 0 {
			return nil
		}
		return []js.Code{anyScalar}
	}
	var attempts, tests []js.Code
	for _, kind := range sorted.scalars {
		switch kind {
		case model.KindNull, model.KindUndefined:
		case model.KindBigInt:
			tests = append(tests, js.F(`typeof value === "bigint"`))
		default:
			attempts = append(attempts, js.F("%(value, start)", encoderOfKind(kind)))
		}
	}
	for _, literal := range sorted.literals {
		tests = append(tests, js.F("value === %", literal))
	}
	if len(tests) > 0 {
		attempts = append(attempts, js.F("(% ? % : 0)", js.Join(" || ", tests), anyScalar))
	}
	return attempts
}
