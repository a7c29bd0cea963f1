package inject

import (
	"cmp"
	"slices"
	"strings"

	"tsgonest/internal/model"
)

// edit replaces a span of compiled code with one line of text.
type edit struct {
	model.Span
	text string
}

func insertion(offset int, text string) edit {
	return edit{model.Span{Start: offset, End: offset}, text}
}

// apply returns the edited code and source map. No line of the code moves.
func apply(file *model.Compiled, edits []edit) (code, sourceMap string) {
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Or(a.Start-b.Start, a.End-b.End) })
	shifts := shiftsOf(file.Code, edits)
	if inline := file.Sites.InlineSourceMap; inline.End > 0 {
		edits = append(edits, edit{inline, shiftInlineMap(file.Code[inline.Start:inline.End], shifts)})
	}
	var edited strings.Builder
	done := 0
	for _, edit := range edits {
		edited.WriteString(file.Code[done:edit.Start])
		edited.WriteString(edit.text)
		_, laterLines := splitAtLineBreak(file.Code[edit.Start:edit.End])
		edited.WriteString(strings.Map(blank, laterLines))
		done = edit.End
	}
	edited.WriteString(file.Code[done:])
	return edited.String(), shiftMap(file.SourceMap, shifts)
}

const lineBreaks = "\r\n\u2028\u2029"

func splitAtLineBreak(text string) (firstLine, rest string) {
	if i := strings.IndexAny(text, lineBreaks); i >= 0 {
		return text[:i], text[i:]
	}
	return text, ""
}

// blank keeps the shape of replaced text, so that what follows it stays in its place.
func blank(r rune) rune {
	if strings.ContainsRune(lineBreaks, r) {
		return r
	}
	return ' '
}
