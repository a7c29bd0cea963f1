package constraint

import (
	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

type numberType struct {
	// outside tests a finite number. It is nil where every one fits.
	outside func(value js.Code) js.Code
	// bits and signed give the range of a bigint. With no bits, any fits.
	bits   int
	signed bool
	schema []Keyword
}

var (
	integer     = Keyword{"type", `"integer"`}
	notNegative = Keyword{"minimum", "0"}
)

var numberTypes = map[string]numberType{
	"int32": {
		outside: func(n js.Code) js.Code { return js.F("(% | 0) !== %", n, n) },
		bits:    32, signed: true,
		schema: []Keyword{integer, {"format", `"int32"`}},
	},
	"uint32": {
		outside: func(n js.Code) js.Code { return js.F("% >>> 0 !== %", n, n) },
		bits:    32,
		schema:  []Keyword{integer, {"format", `"uint32"`}, notNegative, {"maximum", "4294967295"}},
	},
	"int64": {
		outside: func(n js.Code) js.Code {
			return js.F("!Number.isInteger(%) || % < -(2 ** 63) || % >= 2 ** 63", n, n, n)
		},
		bits: 64, signed: true,
		schema: []Keyword{integer, {"format", `"int64"`}},
	},
	"uint64": {
		outside: func(n js.Code) js.Code { return js.F("!Number.isInteger(%) || % < 0 || % >= 2 ** 64", n, n, n) },
		bits:    64,
		schema:  []Keyword{integer, {"format", `"uint64"`}, notNegative},
	},
	"integer": {
		outside: func(n js.Code) js.Code { return js.F("!Number.isInteger(%)", n) },
		schema:  []Keyword{integer},
	},
	"safe-integer": {
		outside: func(n js.Code) js.Code { return js.F("!Number.isSafeInteger(%)", n) },
		schema:  []Keyword{integer, {"minimum", "-9007199254740991"}, {"maximum", "9007199254740991"}},
	},
	"float": {
		outside: func(n js.Code) js.Code { return js.F("!Number.isFinite(Math.fround(%))", n) },
		schema:  []Keyword{{"format", `"float"`}},
	},
	"double": {schema: []Keyword{{"format", `"double"`}}},
}

func outsideNumberType(s Subject, name model.JSON) js.Code {
	t := numberTypes[text(name)]
	switch {
	case s.Kind == model.KindBigInt && text(name) == "safe-integer":
		return t.outside(js.F("Number(%)", s.Value))
	case s.Kind != model.KindBigInt && t.outside != nil:
		return t.outside(s.Value)
	case s.Kind != model.KindBigInt || t.bits == 0:
		return js.Code{}
	case t.signed:
		return js.F("BigInt.asIntN(%, %) !== %", t.bits, s.Value, s.Value)
	default:
		return js.F("BigInt.asUintN(%, %) !== %", t.bits, s.Value, s.Value)
	}
}

func numberTypeSchema(name model.JSON) []Keyword { return numberTypes[text(name)].schema }
