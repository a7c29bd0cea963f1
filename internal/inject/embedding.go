package inject

import (
	"slices"
	"strings"

	"tsgonest/internal/js"
)

// embedding puts the code that only this file's routes need at its end, where it moves no line.
type embedding struct{ js.Embedded }

func newEmbedding(declarations []js.Declaration, holder func(js.Symbol) js.Code) *embedding {
	return &embedding{js.Embedded{Name: js.F("__tsgonest$own"), Declarations: declarations, Holder: holder}}
}

// holder is the file's, but for the embedded symbols.
func (e *embedding) holder(symbol js.Symbol) js.Code {
	if !slices.ContainsFunc(e.Declarations, func(own js.Declaration) bool { return own.Symbol == symbol }) {
		return e.Holder(symbol)
	}
	if !slices.Contains(e.Exports, symbol) {
		e.Exports = append(e.Exports, symbol)
	}
	return js.F("%()", e.Name)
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
