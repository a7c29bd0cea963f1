package report

import (
	"strings"
	"unicode"
	"unicode/utf16"

	"golang.org/x/text/width"

	"tsgonest/internal/model"
)

// The most characters shown before a marked place, within it, and after it.
const (
	maxBefore = 100
	maxMarked = 100
	maxAfter  = 80
)

// excerpt makes a source line fit for a terminal, and says which of its cells are the marked place.
func excerpt(line string, at model.Position) (text string, indent, cells int) {
	units := utf16.Encode([]rune(line))
	start := min(max(at.Column-1, 0), len(units))
	end := min(start+max(at.Length, 0), start+maxMarked, len(units))

	before, marked, after := printable(units[max(start-maxBefore, 0):start]), printable(units[start:end]),
		printable(units[end:min(end+maxAfter, len(units))])
	if start > maxBefore {
		before = "..." + before
	}
	if end+maxAfter < len(units) {
		after += "..."
	}
	return before + marked + after, cellsOf(before), max(cellsOf(marked), 1)
}

// printable keeps tabs from moving the mark, and control characters from steering the terminal.
func printable(units []uint16) string {
	return strings.Map(func(char rune) rune {
		if unicode.IsControl(char) {
			return unicode.ReplacementChar
		}
		return char
	}, strings.ReplaceAll(string(utf16.Decode(units)), "\t", "  "))
}

func cellsOf(text string) int {
	cells := 0
	for _, char := range text {
		switch kind := width.LookupRune(char).Kind(); {
		case unicode.In(char, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			cells += 2
		default:
			cells++
		}
	}
	return cells
}
