// Package validator writes the code that checks input.
//
// A type becomes a shape, which is data, and a copy function. The runtime holds the rules of what is
// accepted, once, and applies them to the shape. A copy function is only a fast way to copy the values
// that plainly fit; it refuses any other, which the runtime then converts or lists the faults of.
package validator

import (
	"strconv"

	"tsgonest/internal/config"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// Generator makes code on demand, and each declaration once.
type Generator struct {
	program     *model.Program
	unknownKeys string
	traits      map[model.DefinitionID]traits
	routes      map[*model.Parameter]*model.Route

	owners       map[model.DefinitionID]*owner
	predicates   map[model.Function]js.Symbol
	declared     map[js.Symbol]bool
	declarations []js.Declaration
}

// owner is a type with code of its own: a named type, or that of one argument or marker.
type owner struct {
	home, name string
	typ        *model.Type
	traits     traits
	// constants holds the names of its regular expressions and sets, by their code.
	constants map[string]js.Symbol
}

// New returns a generator for the program's types.
func New(program *model.Program, transforms config.Transforms) *Generator {
	g := &Generator{
		program:     program,
		unknownKeys: transforms.UnknownKeys,
		routes:      routesByParameter(program),
		owners:      map[model.DefinitionID]*owner{},
		predicates:  map[model.Function]js.Symbol{},
		declared:    map[js.Symbol]bool{},
	}
	g.traits = g.definitionTraits()
	return g
}

// Public declares assertX, validateX and isX in the definition's companion.
func (g *Generator) Public(def *model.Definition, name string) {
	o := g.named(def.ID)
	shape := g.shapeFunction(o)
	declare := func(verb string, result js.Code) {
		g.declare(js.Generated(def.Home, verb+name), true, func(w *js.Writer, symbol js.Symbol) {
			w.Line("function %(input) {", symbol)
			if verb == "validate" && g.hasCopy(o) {
				w.Line("const data = %;", g.copyCall(o, js.Name("input"), js.F("0")))
			}
			w.Line("return %;", result)
			w.Line("}")
		})
	}
	value := js.F("%(%, input)", js.Runtime("checkedValue"), shape)
	result := js.F("%(%, input)", js.Runtime("checkedResult"), shape)
	verdict := js.F("%(%, input)", js.Runtime("fitsShape"), shape)
	if g.hasCopy(o) {
		copied := g.copyCall(o, js.Name("input"), js.F("0"))
		value = js.F("% ?? %", copied, value)
		result = js.F("data === undefined ? % : { success: true, data }", result)
		verdict = js.F("% !== undefined || %", copied, verdict)
	}
	declare("assert", value)
	declare("validate", result)
	declare("is", verdict)
}

var markerHelpers = map[string]js.Symbol{
	"assert":   js.Runtime("assertMarker"),
	"validate": js.Runtime("validateMarker"),
	"is":       js.Runtime("isMarker"),
	"schema":   js.Runtime("schemaMarker"),
}

// Marker returns a one-line expression for the function that replaces assert, is, validate or schema.
func (g *Generator) Marker(function string, t *model.Type, home, hint string) js.Code {
	return js.F("%(%)", markerHelpers[function], g.shapeFunction(g.ownerOf(t, home, hint)))
}

// Declarations returns all that the returned code refers to.
func (g *Generator) Declarations() []js.Declaration { return g.declarations }

func (g *Generator) named(id model.DefinitionID) *owner {
	if g.owners[id] == nil {
		def := g.program.Definition(id)
		g.owners[id] = &owner{home: def.Home, name: def.UniqueName, typ: def.Type, traits: g.traits[id]}
	}
	return g.owners[id]
}

func (g *Generator) ownerOf(t *model.Type, home, hint string) *owner {
	if t.Kind == model.KindRef {
		return g.named(t.Ref)
	}
	own, references := g.ownTraits(t)
	for _, id := range references {
		own |= g.traits[id]
	}
	return &owner{home: home, name: hint, typ: t, traits: own}
}

// symbol names one of an owner's declarations. The $ keeps it apart from helpers, locals and public names.
func (o *owner) symbol(role string) js.Symbol { return js.Generated(o.home, role+"$"+o.name) }

// declare writes a declaration unless that is done or under way, and returns its name.
func (g *Generator) declare(symbol js.Symbol, public bool, write func(*js.Writer, js.Symbol)) js.Code {
	if !g.declared[symbol] {
		g.declared[symbol] = true
		var w js.Writer
		write(&w, symbol)
		g.declarations = append(g.declarations, js.Declaration{Symbol: symbol, Code: w.Code(), Public: public})
	}
	return js.F("%", symbol)
}

// constant names a value that is made once, when the owner's companion loads.
func (g *Generator) constant(o *owner, role string, value js.Code) js.Code {
	symbol, known := o.constants[value.String()]
	if !known {
		if o.constants == nil {
			o.constants = map[string]js.Symbol{}
		}
		symbol = o.symbol(role + strconv.Itoa(len(o.constants)+1))
		o.constants[value.String()] = symbol
	}
	return g.declare(symbol, false, func(w *js.Writer, name js.Symbol) { w.Line("const % = %;", name, value) })
}

func (g *Generator) predicate(function model.Function) js.Symbol {
	if _, known := g.predicates[function]; !known {
		g.predicates[function] = js.Imported(function, len(g.predicates)+1)
	}
	return g.predicates[function]
}
