package js

import (
	"fmt"
	"strconv"
	"strings"

	"tsgonest/internal/model"
)

// Writer builds indented statements. The zero value is ready to use.
type Writer struct {
	text  strings.Builder
	uses  []use
	depth int
}

// Line writes one line, formatted as by F. A line that ends with an opening
// bracket indents those after it, up to one that starts with a closing bracket.
func (w *Writer) Line(template format, args ...any) {
	if template == "" {
		w.text.WriteByte('\n')
		return
	}
	if strings.IndexByte("}])", template[0]) >= 0 {
		w.depth--
	}
	w.indent()
	w.fill(template, args)
	w.text.WriteByte('\n')
	if strings.IndexByte("{[(", template[len(template)-1]) >= 0 {
		w.depth++
	}
}

// Code returns all that was written.
func (w *Writer) Code() Code { return Code{text: w.text.String(), uses: w.uses} }

func (w *Writer) indent() {
	for range w.depth {
		w.text.WriteString("  ")
	}
}

func (w *Writer) fill(template format, args []any) {
	rest := string(template)
	for {
		before, after, found := strings.Cut(rest, "%")
		w.text.WriteString(before)
		switch {
		case !found && len(args) > 0:
			panic("js: too many arguments for " + template)
		case !found:
			return
		case strings.HasPrefix(after, "%"):
			w.text.WriteByte('%')
			rest = after[1:]
		default:
			w.argument(args[0])
			args, rest = args[1:], after
		}
	}
}

func (w *Writer) argument(arg any) {
	switch arg := arg.(type) {
	case Code:
		for _, inner := range arg.uses {
			w.uses = append(w.uses, use{inner.symbol, w.text.Len() + inner.offset})
		}
		w.text.WriteString(arg.text)
	case Symbol:
		w.uses = append(w.uses, use{arg, w.text.Len()})
		w.text.WriteString(arg.Name)
	case string:
		w.text.WriteString(Quote(arg))
	case model.JSON:
		w.text.WriteString(constant(arg))
	case bool:
		w.text.WriteString(strconv.FormatBool(arg))
	case int:
		w.text.WriteString(strconv.Itoa(arg))
	case float64:
		w.text.WriteString(string(model.JSONOf(arg)))
	default:
		panic(fmt.Sprintf("js: cannot write a %T", arg))
	}
}
