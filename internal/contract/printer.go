package contract

import (
	"strings"

	"tsgonest/internal/api"
	"tsgonest/internal/js"
	"tsgonest/internal/model"
)

// printer writes TypeScript types as they are on the wire.
type printer struct {
	strings.Builder
	surface *api.Surface
	views   *api.Views
	depth   int
	// keepsAny writes any where the server has it, in place of unknown.
	keepsAny bool
	// constant makes objects and tuples readonly, as "as const" does.
	constant bool

	// used are the named types that have been referred to, in that order.
	used      []*api.View
	isUsed    map[*api.View]bool
	usesBytes bool
}

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		p.WriteString(text)
	}
}

// line starts a new line at the current depth.
func (p *printer) line(texts ...string) {
	p.WriteByte('\n')
	for range p.depth {
		p.WriteString("  ")
	}
	p.write(texts...)
}

// block writes braces around the lines that the body writes.
func (p *printer) block(body func()) {
	p.write("{")
	start := p.Len()
	p.depth++
	body()
	p.depth--
	if p.Len() > start {
		p.line()
	}
	p.write("}")
}

func key(name string) string {
	if js.IsIdentifier(name) {
		return name
	}
	return js.Quote(name)
}

// commentText keeps text from ending its comment or its line, and from making the file look binary.
var commentText = strings.NewReplacer("*/", `*\/`, "\r\n", "\n", "\r", "\n", "\u2028", "\n", "\u2029", "\n", "\x00", "")

func (p *printer) comment(doc model.Doc) {
	text := doc.Description
	if doc.Default != "" {
		text += "\n@default " + string(doc.Default)
	}
	for _, example := range doc.Examples {
		text += "\n@example " + string(example)
	}
	if doc.Deprecated {
		text += "\n@deprecated"
	}
	if text = strings.TrimSpace(text); text == "" {
		return
	}
	lines := strings.Split(commentText.Replace(text), "\n")
	if len(lines) == 1 {
		p.line("/** ", lines[0], " */")
		return
	}
	p.line("/**")
	for _, line := range lines {
		p.line(strings.TrimRight(" * "+line, " "))
	}
	p.line(" */")
}

func (p *printer) use(t *model.Type, direction model.Direction) *api.View {
	view := p.views.Of(t.Ref, direction)
	if !p.isUsed[view] {
		p.isUsed[view], p.used = true, append(p.used, view)
	}
	return view
}
