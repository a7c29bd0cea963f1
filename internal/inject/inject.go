// Package inject edits compiled JavaScript: it binds controllers, compiles
// markers and rewrites import paths, at places that a parser found.
package inject

import (
	"slices"

	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// Plan is the code to put into the app's files, by the position of the controller or marker.
type Plan struct {
	// Handlers holds the second argument of each controller's bind call.
	Handlers map[model.Position]js.Code
	// Markers holds the function that replaces each marker.
	Markers map[model.Position]js.Code
	// Embedded holds the declarations that go into a source file's own JavaScript.
	Embedded map[string][]js.Declaration
}

// Symbols lists what the routes of each source file use, and what markers use.
func (p Plan) Symbols() (routes map[string][]js.Symbol, markers []js.Symbol) {
	routes = map[string][]js.Symbol{}
	for position, handlers := range p.Handlers {
		routes[position.File] = slices.AppendSeq(routes[position.File], handlers.Symbols())
	}
	for _, function := range p.Markers {
		markers = slices.AppendSeq(markers, function.Symbols())
	}
	return routes, markers
}

// File returns the file's code and source map with all edits made.
// Specifier says what this file writes to import a symbol's module.
func File(file *model.Compiled, plan Plan, specifier func(js.Symbol) string) (code, sourceMap string) {
	scope := scope{format: js.Format(file.Format), specifier: specifier, holders: map[string]js.Code{}}
	own := newEmbedding(plan.Embedded[file.Source], scope.holder)
	var edits []edit
	for _, class := range file.Sites.Classes {
		if handlers, bound := plan.Handlers[class.Position]; bound {
			call := js.F(" %(%, %);", js.Runtime("bind"), js.Name(class.Local), handlers)
			edits = append(edits, insertion(class.End, call.Qualify(own.holder).String()))
		}
	}
	for _, marker := range file.Sites.Markers {
		if function, compiled := plan.Markers[marker.Position]; compiled {
			edits = append(edits, edit{marker.Span, function.Qualify(scope.holder).String()})
		}
	}
	for _, site := range file.Sites.Specifiers {
		edits = append(edits, edit{site.Span, js.Quote(site.Specifier)})
	}
	// This comes first, since it may add imports.
	embedded := own.Source()
	if len(scope.imports) > 0 {
		edits = append(edits, insertion(file.Sites.Imports, js.Join(" ", scope.imports).String()+" "))
	}
	if len(edits) == 0 {
		return file.Code, file.SourceMap
	}
	code, sourceMap = apply(file, edits)
	return appendLines(code, embedded), sourceMap
}

// scope imports whole modules under names that no app uses.
type scope struct {
	format    js.Format
	specifier func(js.Symbol) string
	holders   map[string]js.Code
	imports   []js.Code
}

func (s *scope) holder(symbol js.Symbol) js.Code {
	from := s.specifier(symbol)
	holder, imported := s.holders[from]
	if imported {
		return holder
	}
	isRuntime := symbol.Origin == js.FromRuntime
	if holder = js.Local("__tsgonest", len(s.holders)); isRuntime {
		holder = js.F("__tsgonest")
	}
	s.holders[from] = holder
	switch {
	case isRuntime && s.format == js.ESM:
		s.imports = append(s.imports, js.F("import { internal as % } from %;", holder, from))
	case isRuntime:
		s.imports = append(s.imports, js.F("const % = require(%).internal;", holder, from))
	case s.format == js.ESM:
		s.imports = append(s.imports, js.F("import * as % from %;", holder, from))
	default:
		s.imports = append(s.imports, js.F("const % = require(%);", holder, from))
	}
	return holder
}
