// Package serializer generates the code that sends a value as its declared type.
//
// A type becomes a shape, which is data, and an encoder. The runtime holds the rules of what
// is sent, once, and applies them to the shape. An encoder is only a fast way to write the values
// that plainly fit; it refuses any other, which the runtime then cuts by the rules.
package serializer

import (
	"slices"
	"strconv"

	"tsgonest/internal/config"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// Generator makes code on demand, and each declaration once.
type Generator struct {
	program *model.Program
	strict  bool

	places       map[*model.Type]place
	declared     map[js.Symbol]bool
	declarations []js.Declaration
}

// place says where a type's functions go, and what they are named after.
type place struct{ home, name string }

// New returns a generator for the program.
func New(program *model.Program, transforms config.Transforms) *Generator {
	return &Generator{
		program:  program,
		strict:   transforms.Responses == "strict",
		places:   map[*model.Type]place{},
		declared: map[js.Symbol]bool{},
	}
}

// Public declares serialize<name> for the app's own use.
func (g *Generator) Public(def *model.Definition, name string) {
	symbol := js.Generated(def.Home, "serialize"+name)
	g.declareText(symbol, g.resolve(g.definedType(def)), true)
}

// Marker returns the function that stands for stringify<T>.
func (g *Generator) Marker(t *model.Type, home, hint string) js.Code {
	t = g.enter(t, home, hint)
	return g.declareText(g.symbol("stringify", t), t, false)
}

// Reply returns the two functions that bind needs. Both are empty when values go out as they are.
func (g *Generator) Reply(t *model.Type, home, hint string) (cut, write js.Code) {
	t = g.enter(t, home, hint)
	if !g.sort(t).needsCut() {
		return js.Code{}, js.Code{}
	}
	cut = g.declare(g.symbol("cut", t), false, func(w *js.Writer, name js.Symbol) {
		w.Line("function %(value) {", name)
		w.Line("return %(%, value%);", js.Runtime("copyDeclared"), g.stableShape(t), g.mode())
		w.Line("}")
	})
	return cut, g.writer(t)
}

// Declarations returns all that the code handed out so far refers to.
func (g *Generator) Declarations() []js.Declaration { return g.declarations }

func (g *Generator) declareText(symbol js.Symbol, t *model.Type, public bool) js.Code {
	return g.declare(symbol, public, func(w *js.Writer, name js.Symbol) {
		w.Line("function %(value) {", name)
		w.Line("return %(%, value);", js.Runtime("toText"), g.writer(t))
		w.Line("}")
	})
}

func (g *Generator) writer(t *model.Type) js.Code {
	return g.declare(g.symbol("write", t), false, func(w *js.Writer, name js.Symbol) {
		w.Line("function %(value) {", name)
		w.Line("return %(%, %, value%);", js.Runtime("putRoot"), g.stableShape(t), g.encoder(t), g.mode())
		w.Line("}")
	})
}

// mode is the last argument of the runtime's entry points.
func (g *Generator) mode() js.Code {
	if g.strict {
		return js.F(", true")
	}
	return js.Code{}
}

// declare writes a function unless that is done or under way, and returns its name.
func (g *Generator) declare(symbol js.Symbol, public bool, write func(*js.Writer, js.Symbol)) js.Code {
	if !g.declared[symbol] {
		g.declared[symbol] = true
		var w js.Writer
		write(&w, symbol)
		g.declarations = append(g.declarations, js.Declaration{Symbol: symbol, Code: w.Code(), Public: public})
	}
	return js.F("%", symbol)
}

func (g *Generator) symbol(role string, t *model.Type) js.Symbol {
	return js.Generated(g.places[t].home, role+g.places[t].name)
}

// enter gives a route's or a marker's type its place, and resolves it.
func (g *Generator) enter(t *model.Type, home, hint string) *model.Type {
	g.assignPlaces(t, place{home, hint + "$"}, hint)
	return g.resolve(t)
}

// resolve follows references, and a custom type to its JSON form.
func (g *Generator) resolve(t *model.Type) *model.Type {
	for visited := []*model.Type{}; !slices.Contains(visited, t); {
		visited = append(visited, t)
		switch {
		case t.Kind == model.KindCustom && t.Item != nil:
			t = t.Item
		case t.Kind == model.KindRef:
			t = g.definedType(g.program.Definition(t.Ref))
		}
	}
	return t
}

func (g *Generator) definedType(def *model.Definition) *model.Type {
	g.assignPlaces(def.Type, place{def.Home, def.UniqueName}, def.UniqueName)
	return def.Type
}

// assignPlaces numbers the anonymous types inside a root in written order, so that no name depends on demand.
func (g *Generator) assignPlaces(root *model.Type, at place, stem string) {
	if _, done := g.places[root]; done {
		return
	}
	g.places[root] = at
	count := 0
	var visit func(*model.Type)
	visit = func(t *model.Type) {
		for _, part := range partsOf(t) {
			count++
			if _, done := g.places[part]; !done {
				g.places[part] = place{at.home, stem + "$" + strconv.Itoa(count)}
			}
			visit(part)
		}
	}
	visit(root)
}

func partsOf(t *model.Type) []*model.Type {
	parts := slices.Concat(t.Members, t.Trailing)
	if t.Item != nil {
		parts = append(parts, t.Item)
	}
	for _, element := range t.Elements {
		parts = append(parts, element.Type)
	}
	for _, property := range t.Properties {
		parts = append(parts, property.Type)
	}
	for _, index := range t.Indexes {
		parts = append(parts, index.Value)
	}
	return parts
}
