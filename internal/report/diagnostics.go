package report

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"tsgonest/internal/config"
	"tsgonest/internal/model"
	"tsgonest/internal/textfile"
)

// Diagnostics prints findings in source order, warnings first so that the errors stay in view.
func (p *Printer) Diagnostics(diagnostics []model.Diagnostic) {
	sources := map[string][]string{}
	var text strings.Builder
	for _, diagnostic := range slices.SortedStableFunc(slices.Values(diagnostics), compareDiagnostics) {
		file := diagnostic.Position.File
		if _, isRead := sources[file]; !isRead {
			sources[file] = readLines(file)
		}
		text.WriteString(p.render(diagnostic, sources[file]))
	}
	if text.Len() > 0 {
		p.write(p.err, text.String())
	}
}

// Error prints a fault of usage, config or set-up.
func (p *Printer) Error(err error) {
	if faults, ok := errors.AsType[*config.Error](err); ok {
		p.Diagnostics(faults.Diagnostics)
		return
	}
	p.write(p.err, p.err.paint(red, "error")+": "+p.shorten(err.Error())+wayOut(err)+"\n")
}

// wayOut adds advice to the file system's refusals, which come from many places.
func wayOut(err error) string {
	switch {
	case errors.Is(err, fs.ErrPermission):
		return "\nGive this user access to that path. A run as root, or in a container, may have left it to another owner."
	case errors.Is(err, syscall.EROFS):
		return "\nMount a writable folder there."
	}
	return ""
}

func compareDiagnostics(a, b model.Diagnostic) int {
	return cmp.Or(
		cmp.Compare(b.Severity, a.Severity),
		cmp.Compare(a.Position.File, b.Position.File),
		cmp.Compare(a.Position.Line, b.Position.Line),
		cmp.Compare(a.Position.Column, b.Position.Column),
	)
}

func readLines(file string) []string {
	text, err := textfile.Read(file)
	if err != nil {
		return nil
	}
	return strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n")
}

// render starts as tsc does, so that editors and CI find the place.
func (p *Printer) render(diagnostic model.Diagnostic, source []string) string {
	tone, at := red, diagnostic.Position
	if diagnostic.Severity == model.Warning {
		tone = yellow
	}
	var text strings.Builder
	if at.File != "" {
		place := p.Path(at.File)
		if at.Line > 0 {
			place += fmt.Sprintf(":%d:%d", at.Line, at.Column)
		}
		text.WriteString(p.err.paint(cyan, place) + " - ")
	}
	fmt.Fprintf(&text, "%s %s: %s\n", p.err.paint(tone, string(diagnostic.Severity)), p.err.paint(dim, diagnostic.Code),
		p.shorten(diagnostic.Message))

	hasSource := at.Line > 0 && at.Line <= len(source) && strings.TrimSpace(source[at.Line-1]) != ""
	if hasSource {
		line, indent, width := excerpt(source[at.Line-1], at)
		number := strconv.Itoa(at.Line)
		fmt.Fprintf(&text, "  %s %s\n", p.err.paint(dim, number+" |"), line)
		fmt.Fprintf(&text, "  %s %s%s\n", p.err.paint(dim, strings.Repeat(" ", len(number))+" |"),
			strings.Repeat(" ", indent), p.err.paint(tone, strings.Repeat("^", width)))
	}
	if diagnostic.Hint != "" {
		text.WriteString("  " + strings.ReplaceAll(p.shorten(diagnostic.Hint), "\n", "\n  ") + "\n")
	}
	if hasSource || diagnostic.Hint != "" {
		text.WriteString("\n")
	}
	return text.String()
}
