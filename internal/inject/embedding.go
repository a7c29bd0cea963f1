package inject

import (
	"slices"
	"strings"

	"tsgonest/internal/js"
)

// embedding puts the code that only this file's routes need at its end, where it moves no line.
type embedding struct {
	js.Embedded
	scope *scope
}

var embeddedHolder = js.F("__tsgonest$own")

func newEmbedding(declarations []js.Declaration, scope *scope) *embedding {
	return &embedding{js.Embedded{Name: js.F("__tsgonest$declare"), Declarations: declarations, Holder: scope.holder}, scope}
}

// holder is the scope's, but for the embedded symbols.
func (e *embedding) holder(symbol js.Symbol) js.Code {
	if !slices.ContainsFunc(e.Declarations, func(own js.Declaration) bool { return own.Symbol == symbol }) {
		return e.scope.holder(symbol)
	}
	if !slices.Contains(e.Exports, symbol) {
		e.Exports = append(e.Exports, symbol)
	}
	return embeddedHolder
}

// finish returns the text to append, and adds what that needs to the scope's imports.
func (e *embedding) finish() string {
	if len(e.Exports) == 0 {
		return ""
	}
	source := e.Source()
	e.scope.imports = append(e.scope.imports, js.F("const % = %();", embeddedHolder, e.Name))
	return source
}

// appendLines keeps the comment that leads to the source map last, where tools look for it.
func appendLines(code, lines string) string {
	if lines == "" {
		return code
	}
	lastLine := strings.LastIndexByte(strings.TrimRight(code, "\r\n"), '\n') + 1
	if strings.HasPrefix(code[lastLine:], "//# sourceMappingURL=") {
		return code[:lastLine] + lines + code[lastLine:]
	}
	return code + "\n" + lines
}
