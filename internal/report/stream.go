package report

import (
	"io"
	"os"

	"golang.org/x/term"
)

// Stream is a place to print, and what it can show.
type Stream struct {
	Writer   io.Writer
	Terminal bool
	Colour   bool
}

// Silence drops what is printed to it.
var Silence = Stream{Writer: io.Discard}

// StreamOf asks a file what it can show. NO_COLOR and FORCE_COLOR overrule it on colour, in that order.
func StreamOf(file *os.File) Stream {
	terminal := term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" && enableEscapes(file)
	colour := terminal
	if force := os.Getenv("FORCE_COLOR"); force != "" {
		colour = force != "0" && force != "false"
	}
	return Stream{Writer: file, Terminal: terminal, Colour: colour && os.Getenv("NO_COLOR") == ""}
}

type style string

const (
	dim    style = "2"
	red    style = "31"
	green  style = "32"
	yellow style = "33"
	cyan   style = "36"
)

func (s Stream) paint(with style, text string) string {
	if !s.Colour {
		return text
	}
	return "\x1b[" + string(with) + "m" + text + "\x1b[0m"
}
