package model

// Compiled is the compiler's JavaScript for one source file, before our edits.
type Compiled struct {
	Source string `json:"source"`
	// Path is where the JavaScript goes.
	Path string `json:"path"`
	// Format is "esm" or "commonjs".
	Format string `json:"format"`
	Code   string `json:"code"`
	// SourceMap is the text of Path + ".map". It is empty when there is none, or it is inline.
	SourceMap string `json:"sourceMap,omitempty"`
	Sites     Sites  `json:"sites,omitzero"`
}

// Sites are the places in compiled code that we edit, as a parser found them.
// Offsets count UTF-8 bytes of Compiled.Code.
type Sites struct {
	// Imports is where an import may be inserted: after any byte-order mark, shebang
	// and directives, and before any code of the file runs.
	Imports int          `json:"imports,omitempty"`
	Classes []ClassSite  `json:"classes,omitempty"`
	Markers []MarkerSite `json:"markers,omitempty"`
	// Specifiers are import paths to replace: aliases made relative, and tsgonest made the runtime.
	Specifiers []SpecifierSite `json:"specifiers,omitempty"`
	// InlineSourceMap spans the base64 text of an inline source map.
	InlineSourceMap Span `json:"inlineSourceMap,omitzero"`
}

// Span is a range of compiled code.
type Span struct {
	Start int `json:"start"`
	End   int `json:"end"`
}

// ClassSite is the end of the statement that decorates a controller.
type ClassSite struct {
	// Position equals the controller's.
	Position Position `json:"position"`
	// Local is the variable that holds the decorated class.
	Local string `json:"local"`
	End   int    `json:"end"`
}

// MarkerSite spans the callee of a marker: assert, or (0, tsgonest_1.assert).
type MarkerSite struct {
	// Position equals the marker's.
	Position Position `json:"position"`
	Span
}

// SpecifierSite spans a string literal, with its quotes.
type SpecifierSite struct {
	Span
	Specifier string `json:"specifier"`
}
